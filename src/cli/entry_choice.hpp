#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/frame/options.hpp"
#include "cli/frame/task.hpp"
#include "relz/archive.hpp"

namespace relz::cli {

/// The ARCHIVE, the patterns and the --format of list and extract. ARCHIVE may be a folder.
class EntryChoice {
 public:
  void declare(Options& options);
  /// Of a folder it takes the archives in which some pattern matches. Refers to this object.
  Batch batch() const;

  Archive open(const Task& task) const;
  /// Every pattern must match in an archive that was named, but not in one that a search found.
  std::vector<std::string> patterns_for(const Input& input, const Archive& archive) const;

 private:
  bool wants(const Input& input) const;

  std::string path_;
  std::vector<std::string> patterns_;
  std::optional<std::string> format_;
};

}  // namespace relz::cli
