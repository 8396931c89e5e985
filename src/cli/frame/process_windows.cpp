#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
// After windows.h, which it needs.
#include <shellapi.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "cli/frame/process.hpp"
#include "relz/error.hpp"
#include "relz/io.hpp"

namespace relz::cli {
namespace {

namespace fs = std::filesystem;

constexpr DWORD kMillisecondsToClearUp = 2000;
std::atomic<bool> stop_asked{false};

HANDLE handle_of(Channel channel) {
  return GetStdHandle(channel == Channel::input    ? STD_INPUT_HANDLE
                      : channel == Channel::output ? STD_OUTPUT_HANDLE
                                                   : STD_ERROR_HANDLE);
}

// It runs on a thread of its own, and the process ends when it returns.
BOOL WINAPI ask_to_stop(DWORD /*event*/) {
  if (!stop_asked.exchange(true)) Sleep(kMillisecondsToClearUp);
  return FALSE;
}

// By Windows' rule, "My Mods\" ends in a quote that is part of the name, and takes in the words after it. Yet
// that is how people type a folder, and how PowerShell 5 passes one on. The backslash is doubled if every
// quote on the line then opens or closes a word, which is never so where one was escaped on purpose.
std::wstring with_folders_closed(const std::wstring& line) {
  std::wstring mended;
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); mended += line[at++]) {
    if (line[at] != L'"') continue;
    const bool at_edge = quoted ? at + 1 == line.size() || line[at + 1] == L' '
                                : at == 0 || line[at - 1] == L' ' || line[at - 1] == L'=';
    if (!at_edge) return line;
    const std::size_t backslashes = quoted ? at - 1 - line.find_last_not_of(L'\\', at - 1) : 0;
    if (backslashes == 1) mended += L'\\';
    quoted = !quoted;
  }
  return quoted ? line : mended;
}

}  // namespace

// What main() gets is in the ANSI code page, which cannot spell every name.
std::vector<std::string> arguments(int /*count*/, char** /*words*/) {
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(with_folders_closed(GetCommandLineW()).c_str(), &count);
  std::vector<std::string> words;
  for (int index = 1; index < count; ++index) words.push_back(to_utf8(wide[index]));
  LocalFree(wide);
  return words;
}

bool is_terminal(Channel channel) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(channel), &mode) != 0;
}

bool write_text(Channel channel, std::string_view text) {
  const bool console = is_terminal(channel);
  const std::wstring wide = console ? to_path(text).native() : std::wstring();
  const std::size_t size = console ? wide.size() : text.size();
  DWORD written = 0;
  for (std::size_t done = 0; done < size; done += written) {
    const auto count = static_cast<DWORD>(std::min<std::size_t>(size - done, 16 << 10));
    const BOOL succeeded = console ? WriteConsoleW(handle_of(channel), &wide[done], count, &written, nullptr)
                                   : WriteFile(handle_of(channel), &text[done], count, &written, nullptr);
    if (succeeded == 0 || written == 0) return false;
  }
  return true;
}

bool pipe_has_closed() { return GetLastError() == ERROR_BROKEN_PIPE || GetLastError() == ERROR_NO_DATA; }

// A shell would be a second process on the console, and a program that runs relz redirects its channels.
bool has_window_of_its_own() {
  DWORD process = 0;
  return is_terminal(Channel::input) && is_terminal(Channel::output) && is_terminal(Channel::error) &&
         GetConsoleProcessList(&process, 1) == 1;
}

// Only a key that types something counts, so that Alt-Tab leaves the window open.
void wait_for_key() {
  INPUT_RECORD input{};
  DWORD count = 0;
  while (ReadConsoleInputW(handle_of(Channel::input), &input, 1, &count)) {
    const KEY_EVENT_RECORD& key = input.Event.KeyEvent;
    if (input.EventType == KEY_EVENT && key.bKeyDown && key.uChar.UnicodeChar != 0) return;
  }
}

// An empty drive gives an error, and no dialog.
void prepare_process() { SetErrorMode(SEM_FAILCRITICALERRORS); }

InterruptGuard::InterruptGuard() { SetConsoleCtrlHandler(ask_to_stop, TRUE); }

InterruptGuard::~InterruptGuard() { SetConsoleCtrlHandler(ask_to_stop, FALSE); }

void InterruptGuard::end_if_interrupted() {
  if (interrupted()) ExitProcess(STATUS_CONTROL_C_EXIT);
}

bool InterruptGuard::interrupted() noexcept { return stop_asked; }

}  // namespace relz::cli

#endif
