// What the command needs of the system: process_posix.cpp and process_windows.cpp.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "cli/host.hpp"

namespace relz::cli {

enum class Channel { input, output, error };

bool is_terminal(Channel channel);
/// UTF-8. False if the write failed.
bool write_text(Channel channel, std::string_view text);
/// After a write that failed: whether that was because nobody reads the pipe any more.
bool pipe_has_closed();

/// Whether the window was opened for this process alone, as after a double-click, and so closes when it ends.
bool has_window_of_its_own();
void wait_for_key();

/// Makes a closed pipe and a file size limit into failed writes.
void prepare_process();

/// While one lives, Ctrl-C and its kin first ask the work to stop, so that it can clear up. The process ends
/// by that signal in end_if_interrupted(), or after a short wait.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  ~InterruptGuard();

  static bool interrupted() noexcept;
  static void end_if_interrupted();
};

}  // namespace relz::cli
