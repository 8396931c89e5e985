// A command is one file that defines a Command, and one line in commands.cpp.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/frame/options.hpp"
#include "cli/frame/session.hpp"
#include "cli/frame/wording.hpp"

namespace relz::cli {

struct About {
  struct Example {
    /// Without the leading "relz ".
    std::string words;
    std::string purpose;
  };

  std::string name;
  /// One line, in lower case and without a full stop.
  std::string summary;
  /// A paragraph, or nothing.
  std::string details;
  std::vector<Example> examples;
};

class Command {
 public:
  virtual ~Command() = default;
  virtual About about() const = 0;
  /// Only its own options: those in Settings are added for it.
  virtual void declare(Options& options) = 0;
  virtual void run(Session& session) = 0;
};

using Commands = std::vector<std::unique_ptr<Command>>;

/// In the order of the help.
Commands all_commands();

}  // namespace relz::cli
