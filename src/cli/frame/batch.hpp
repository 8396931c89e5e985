// Which files a command works on, and where its results go.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "relz/formats.hpp"
#include "relz/io.hpp"

namespace relz::cli {

struct Input {
  /// Empty for standard input.
  std::filesystem::path path{};
  /// For messages.
  std::string name{};
  /// Set if a search found it: the folders between the one that was named and the file.
  std::optional<std::filesystem::path> subfolder{};
  std::uint64_t size = 0;
  /// Empty if it is nothing that relz knows, or if the batch does not detect.
  std::optional<Format> format{};
  /// What a pipe gave, since it cannot be opened twice.
  std::optional<Source> kept{};
  /// Why it cannot be worked on.
  std::optional<Error> error{};
  /// Another input in its folder differs only in the extension.
  bool has_namesake = false;

  Source open() const { return kept ? *kept : Source::open(path); }
  bool is(Format::Kind kind) const { return format && format->kind == kind; }
  std::string file_name() const { return path.empty() ? "stdin" : to_utf8(path.filename()); }
  /// For a result that loses the extension: "a_pac.pac" if "a.paa" is an input too, else the file's name.
  std::string distinct_name() const {
    if (!has_namesake || !path.has_extension()) return file_name();
    const std::string extension = to_utf8(path.extension());
    return to_utf8(path.stem()) + "_" + extension.substr(1) + extension;
  }
};

struct Batch {
  enum class Target {
    file,    ///< With one input, -o is the file, or a folder that exists or ends in a slash.
    folder,  ///< With one input, -o is the folder itself.
    input,   ///< The input is replaced.
  };

  /// Files, folders, and "-".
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
  /// If not, a task for all inputs starts even with none, or with some that cannot be opened.
  bool needs_all = true;
};

}  // namespace relz::cli
