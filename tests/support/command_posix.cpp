#ifndef _WIN32

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <stdexcept>
#include <thread>
#include <utility>

#include "support/child.hpp"

namespace relz::test {

bool is_instrumented() {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  return true;
#else
  return sizeof RELZ_EMULATOR > 1;
#endif
}

Child::Child(const TempFolder& folder, const std::vector<std::string>& words,
             const std::function<void()>& prepare) {
  std::vector<std::string> line{RELZ_EMULATOR, RELZ_COMMAND_PATH};
  if (line[0].empty()) line.erase(line.begin());
  line.insert(line.end(), words.begin(), words.end());
  std::vector<char*> arguments;
  arguments.reserve(line.size() + 1);
  for (std::string& word : line) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  std::array<int, 2> in{};
  std::array<int, 2> out{};
  const int log = ::open(logs_.write("err", "").c_str(), O_WRONLY);
  if (::pipe(in.data()) != 0 || ::pipe(out.data()) != 0 || (id_ = ::fork()) < 0)
    throw std::runtime_error("cannot start relz");
  if (id_ == 0) {
    ::dup2(in[0], STDIN_FILENO);
    ::dup2(out[1], STDOUT_FILENO);
    ::dup2(log, STDERR_FILENO);
    for (const int spare : {in[0], in[1], out[0], out[1], log}) ::close(spare);
    for (const int signal : {SIGINT, SIGTERM, SIGPIPE}) std::signal(signal, SIG_DFL);
    if (::chdir(folder.path().c_str()) != 0) ::_exit(126);
    if (prepare) prepare();
    ::execvp(arguments[0], arguments.data());
    ::_exit(127);
  }
  for (const int spare : {in[0], out[1], log}) ::close(spare);
  input_ = in[1];
  output_ = out[0];
}

void Child::send(int signal) const { ::kill(id_, signal); }

void Child::await_output() const {
  pollfd wanted{output_, POLLIN, 0};
  ::poll(&wanted, 1, -1);
}

void Child::close_output() { ::close(std::exchange(output_, -1)); }

Outcome Child::finish(std::string_view input) {
  std::signal(SIGPIPE, SIG_IGN);
  std::thread feeder([&] {
    for (ssize_t count = 0; !input.empty() && (count = ::write(input_, input.data(), input.size())) > 0;) {
      input.remove_prefix(static_cast<std::size_t>(count));
    }
    ::close(input_);
  });
  Outcome outcome;
  std::array<char, 65536> piece{};
  for (ssize_t count = 0; output_ >= 0 && (count = ::read(output_, piece.data(), piece.size())) > 0;) {
    outcome.out.append(piece.data(), static_cast<std::size_t>(count));
  }
  if (output_ >= 0) close_output();
  feeder.join();
  int status = 0;
  ::waitpid(id_, &status, 0);
  outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  outcome.err = logs_.read_text("err");
  return outcome;
}

Outcome run_relz(const TempFolder& folder, const std::vector<std::string>& words, std::string_view input) {
  return Child(folder, words).finish(input);
}

}  // namespace relz::test

#endif
