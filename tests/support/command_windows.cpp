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

HANDLE start_relz(const std::string& line, const wchar_t* folder, STARTUPINFOW& startup, DWORD flags) {
  std::wstring wide_line = to_path("relz " + line).native();
  const bool redirected = startup.hStdInput != nullptr;
  PROCESS_INFORMATION process{};
  if (!CreateProcessW(to_path(RELZ_COMMAND_PATH).make_preferred().c_str(), wide_line.data(), nullptr, nullptr,
                      redirected, flags, nullptr, folder, &startup, &process)) {
    throw std::runtime_error("cannot start relz");
  }
  CloseHandle(process.hThread);
  return process.hProcess;
}

int wait_for_status(HANDLE process, DWORD milliseconds) {
  DWORD status = 0;
  WaitForSingleObject(process, milliseconds);
  GetExitCodeProcess(process, &status);
  CloseHandle(process);
  return static_cast<int>(status);
}

HANDLE open_console(const wchar_t* name) {
  return CreateFileW(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                     OPEN_EXISTING, 0, nullptr);
}

}  // namespace

Outcome run_relz(const TempFolder& folder, const std::vector<std::string>& words, std::string_view input) {
  std::string line;
  for (const std::string& word : words) line += " " + quoted_argument(word);
  return run_relz_as_typed(folder, line, input);
}

Outcome run_relz_as_typed(const TempFolder& folder, const std::string& line, std::string_view input) {
  const Pipe in(true);
  const Pipe out(false);
  const Pipe err(false);
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdInput = in.theirs;
  startup.hStdOutput = out.theirs;
  startup.hStdError = err.theirs;
  HANDLE process = start_relz(line, folder.path().c_str(), startup, 0);
  for (HANDLE spare : {in.theirs, out.theirs, err.theirs}) CloseHandle(spare);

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
  outcome.status = wait_for_status(process, INFINITE);
  return outcome;
}

Outcome run_relz_in_new_console(const std::string& line) {
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  HANDLE process = start_relz(line, nullptr, startup, CREATE_NO_WINDOW);
  Outcome outcome;
  // The pause also lets it count the console's processes before this one joins them.
  if (WaitForSingleObject(process, 5000) == WAIT_TIMEOUT) {
    FreeConsole();
    if (!AttachConsole(GetProcessId(process))) throw std::runtime_error("cannot join the console");
    DWORD count = 0;
    outcome.out.resize(1000);
    ReadConsoleOutputCharacterA(open_console(L"CONOUT$"), outcome.out.data(), 1000, {0, 0}, &count);
    outcome.out.resize(count);
    INPUT_RECORD key{};
    key.EventType = KEY_EVENT;
    key.Event.KeyEvent.bKeyDown = TRUE;
    key.Event.KeyEvent.wRepeatCount = 1;
    key.Event.KeyEvent.uChar.UnicodeChar = L'x';
    WriteConsoleInputW(open_console(L"CONIN$"), &key, 1, &count);
  }
  outcome.status = wait_for_status(process, 60'000);
  return outcome;
}

}  // namespace relz::test

#endif
