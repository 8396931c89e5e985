#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <filesystem>
#include <string>

#include "hand_over.hpp"

namespace relz::python {
namespace {

constexpr DWORD kLongestPath = 32768;

// Ctrl-C reaches the child too, and its end is what the shell must wait for.
BOOL WINAPI leave_to_child(DWORD /*event*/) { return TRUE; }

void end_with_this_process(HANDLE child) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  const HANDLE job = CreateJobObjectW(nullptr, nullptr);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, child);
}

}  // namespace

// The command line goes on as it came, so no word is quoted again.
void hand_over(char** /*words*/) {
  std::wstring self(kLongestPath, L'\0');
  self.resize(GetModuleFileNameW(nullptr, self.data(), kLongestPath));
  if (self.empty()) return;
  const std::filesystem::path program = std::filesystem::path(self).replace_filename(L"relz-py.exe");
  std::wstring line = GetCommandLineW();
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  startup.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  PROCESS_INFORMATION child{};
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup,
                     &child) == 0) {
    return;
  }
  SetConsoleCtrlHandler(leave_to_child, TRUE);
  end_with_this_process(child.hProcess);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(child.hProcess, &status);
  ExitProcess(status);
}

}  // namespace relz::python

#endif
