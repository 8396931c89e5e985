#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <array>
#include <stdexcept>
#include <thread>

#include "relz/io.hpp"
#include "support/command.hpp"

namespace relz::test {
namespace {

// Backslashes count double where a quote follows them.
std::string quoted_argument(const std::string& word) {
  std::string quoted = "\"";
  std::size_t backslashes = 0;
  for (const char letter : word) {
    if (letter == '"') quoted.append(backslashes + 1, '\\');
    backslashes = letter == '\\' ? backslashes + 1 : 0;
    quoted += letter;
  }
  return quoted.append(backslashes, '\\') + '"';
}

struct Pipe {
  explicit Pipe(bool to_child) {
    if (!CreatePipe(to_child ? &theirs : &ours, to_child ? &ours : &theirs, nullptr, 1 << 16)) {
      throw std::runtime_error("cannot make a pipe");
    }
    SetHandleInformation(theirs, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  }

  std::string read_to_end() const {
    std::string text;
    std::array<char, 1 << 16> piece{};
    for (DWORD count = 0; ReadFile(ours, piece.data(), static_cast<DWORD>(piece.size()), &count, nullptr);)
      text.append(piece.data(), count);
    CloseHandle(ours);
    return text;
  }

  HANDLE ours = nullptr;
  HANDLE theirs = nullptr;
};

}  // namespace

Outcome run_relz(const TempFolder& folder, const std::vector<std::string>& words, std::string_view input) {
  std::string line = "relz";
  for (const std::string& word : words) line += " " + quoted_argument(word);
  std::wstring wide_line = to_path(line).native();
  const Pipe in(true);
  const Pipe out(false);
  const Pipe err(false);
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdInput = in.theirs;
  startup.hStdOutput = out.theirs;
  startup.hStdError = err.theirs;
  PROCESS_INFORMATION process{};
  if (!CreateProcessW(to_path(RELZ_COMMAND_PATH).make_preferred().c_str(), wide_line.data(), nullptr, nullptr,
                      TRUE, 0, nullptr, folder.path().c_str(), &startup, &process)) {
    throw std::runtime_error("cannot start relz");
  }
  for (HANDLE spare : {in.theirs, out.theirs, err.theirs, process.hThread}) CloseHandle(spare);

  Outcome outcome;
  std::thread feeder([&] {
    DWORD count = 0;
    if (!input.empty()) WriteFile(in.ours, input.data(), static_cast<DWORD>(input.size()), &count, nullptr);
    CloseHandle(in.ours);
  });
  std::thread listener([&] { outcome.err = err.read_to_end(); });
  outcome.out = out.read_to_end();
  feeder.join();
  listener.join();
  DWORD status = 0;
  WaitForSingleObject(process.hProcess, INFINITE);
  GetExitCodeProcess(process.hProcess, &status);
  CloseHandle(process.hProcess);
  outcome.status = static_cast<int>(status);
  return outcome;
}

}  // namespace relz::test

#endif
