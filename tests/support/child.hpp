// The command as a POSIX process, for tests that starve it or send it signals.
#pragma once

#ifndef _WIN32

#include <sys/types.h>

#include <functional>

#include "support/command.hpp"

namespace relz::test {

/// Whether an emulator or a sanitizer stands between the command and the system's limits.
bool is_instrumented();

class Child {
 public:
  /// `prepare` runs in the new process, just before it becomes the command.
  Child(const TempFolder& folder, const std::vector<std::string>& words,
        const std::function<void()>& prepare = {});
  Child(const Child&) = delete;

  void send(int signal) const;
  /// Waits for the first output.
  void await_output() const;
  void close_output();
  /// Must be called once.
  Outcome finish(std::string_view input = {});

 private:
  TempFolder logs_;
  pid_t id_ = -1;
  int input_ = -1;
  int output_ = -1;
};

}  // namespace relz::test

#endif
