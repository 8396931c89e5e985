// Runs the real command.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "support/folder.hpp"

namespace relz::test {

struct Outcome {
  /// The exit status, or the negated number of the signal that ended it.
  int status = 0;
  std::string out;
  std::string err;

  bool printed(std::string_view words) const { return out.find(words) != std::string::npos; }
  bool complained(std::string_view words) const { return err.find(words) != std::string::npos; }
};

inline std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "exit " << outcome.status << "\n" << outcome.out.substr(0, 2000) << outcome.err;
}

/// Runs it in `folder`, with pipes for standard input and output.
Outcome run_relz(const TempFolder& folder, const std::vector<std::string>& words,
                 std::string_view input = {});

#ifdef _WIN32
/// The same, with the command line as it stands after the program's name.
Outcome run_relz_as_typed(const TempFolder& folder, const std::string& line, std::string_view input = {});

/// Runs it in a console of its own, as Explorer does. If it waits, `out` is what it shows, and a key is
/// typed. The caller loses its own console by that, so call this in a death test.
Outcome run_relz_in_new_console(const std::string& line);
#endif

}  // namespace relz::test
