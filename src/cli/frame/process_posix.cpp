#ifndef _WIN32

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>

#include "cli/frame/process.hpp"

namespace relz::cli {
namespace {

constexpr std::array kStopSignals = {SIGINT, SIGTERM, SIGHUP};
constexpr unsigned kSecondsToClearUp = 2;
std::atomic<int> pending_signal{0};

void end_by_pending_signal(int /*alarm*/) {
  std::signal(pending_signal, SIG_DFL);
  ::kill(::getpid(), pending_signal);
}

void ask_to_stop(int signal) {
  if (pending_signal.exchange(signal) != 0) return end_by_pending_signal(0);
  std::signal(SIGALRM, end_by_pending_signal);
  ::alarm(kSecondsToClearUp);
}

void handle_stop_signals(void (*handler)(int)) {
  for (const int signal : kStopSignals) {
    // One that the caller ignores, as nohup does, stays ignored.
    struct sigaction old {};
    if (::sigaction(signal, nullptr, &old) == 0 && old.sa_handler != SIG_IGN) std::signal(signal, handler);
  }
}

}  // namespace

std::vector<std::string> arguments(int count, char** words) {
  return {words + (count > 0 ? 1 : 0), words + count};
}

bool is_terminal(Channel channel) { return ::isatty(static_cast<int>(channel)) != 0; }

bool write_text(Channel channel, std::string_view text) {
  std::FILE* file = channel == Channel::output ? stdout : stderr;
  return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

bool pipe_has_closed() { return errno == EPIPE; }

bool has_window_of_its_own() { return false; }

void wait_for_key() { std::getchar(); }

void prepare_process() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Were one of the three closed, the next file opened would take its place, and be printed into.
  for (int channel = STDIN_FILENO; channel <= STDERR_FILENO; ++channel) {
    if (::fcntl(channel, F_GETFD) < 0) ::open("/dev/null", channel == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

InterruptGuard::InterruptGuard() { handle_stop_signals(ask_to_stop); }

InterruptGuard::~InterruptGuard() { handle_stop_signals(SIG_DFL); }

void InterruptGuard::end_if_interrupted() {
  if (interrupted()) std::raise(pending_signal);
}

bool InterruptGuard::interrupted() noexcept { return pending_signal != 0; }

}  // namespace relz::cli

#endif
