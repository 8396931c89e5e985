// Which files a command works on, and where its results go.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "relz/inputs.hpp"

namespace relz::cli {

struct Input : relz::Input {
  /// From distinct_names(). Empty in a search, which does not know the other inputs yet.
  std::string distinct{};

  std::string distinct_name() const { return distinct.empty() ? file_name : distinct; }
};

struct Batch {
  enum class Target {
    file,    ///< With one input, -o is the file, or a folder that exists or ends in a slash.
    folder,  ///< With one input, -o is the folder itself.
    input,   ///< The input is replaced.
  };

  /// Files, folders, patterns, and "-".
  std::vector<std::string> paths{};
  /// Asked about files that a search finds, from any thread. The others are skipped, and counted.
  std::function<bool(const Input&)> wants = [](const Input& input) { return input.format.has_value(); };
  /// What -o gave. With several inputs it is a folder, in which the inputs' subfolders are made again.
  std::optional<std::string> output{};
  /// The name of an input's result, in that folder or else beside the input. Unset if nothing is written.
  std::function<std::string(const Input&)> output_name{};
  Target target = Target::file;
  bool detect = true;
  /// If not, a folder is itself an input.
  bool search_folders = true;
  /// The inputs are those that find_tables() gives, whatever `wants` says.
  bool tables = false;
  bool skip_twins = false;
  bool keep_look_ups = false;
  SearchOptions::Zips zips = SearchOptions::Zips::closed;
  /// Every task's output is the folder that -o names, or else the input's, so the tasks run one by one.
  bool share_folder = false;
};

}  // namespace relz::cli
