// From the paths, folders and patterns that a person gives, to the files that a job reads.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "relz/api.h"
#include "relz/context.hpp"
#include "relz/formats.hpp"
#include "relz/io.hpp"

namespace relz {

/// A file, a folder, a pattern, or a member of a ZIP ("arquivo.zip/a.dbc"); or what is open already.
using Location = std::variant<std::filesystem::path, Source>;

/// One file to read. It holds no file open, and stays good after a change of directory.
struct Input {
  /// As it was spelled or found. For a member, the ZIP's. Empty for a Source.
  std::filesystem::path path{};
  /// For messages. As a Location, it leads to this input again.
  std::string name{};
  /// Its own name, without folders and without ".gz". It is safe to name an output by.
  std::string file_name{};
  /// Set if a search found it: the folders between the one that was named and the file.
  std::optional<std::filesystem::path> subfolder{};
  std::uint64_t size = 0;
  /// Empty if it is nothing that relz knows, or if the search does not detect.
  std::optional<Format> format{};
  /// A Source, or what a pipe gave, since it cannot be opened twice.
  std::optional<Source> kept{};
  /// Why it cannot be read.
  std::optional<Error> error{};
  std::function<Source()> open{};

  bool is(Format::Kind kind) const { return format && format->kind == kind; }
};

struct SearchOptions {
  enum class Zips { closed, named, all };

  /// Asked about the files that a search finds, from any thread. The others are skipped, and counted.
  std::function<bool(const Input&)> wants = [](const Input& input) { return input.format.has_value(); };
  /// If not, each file is taken as the bytes that it is, a .gz too.
  bool detect = true;
  /// Which ZIPs are searched as folders are.
  Zips zips = Zips::closed;
  /// The job replaces its inputs, so no link is followed out of the folder that was given.
  bool changes_files = false;
  /// If not, the folders in a folder are left out.
  bool recursive = true;
  /// If not empty, a pattern that the name of each file must match, even of one that is named.
  std::string name_filter{};
  /// Leave out a .dbf that is found beside the .dbc of the same name.
  bool skip_twins = false;
  /// For find_tables(), if the tables are not to be joined: take a kit's look-up tables too.
  bool keep_look_ups = false;
};

struct FoundInputs {
  /// In the order of the locations, and by name within a folder.
  std::vector<Input> inputs{};
  std::uint64_t skipped = 0;
  /// Whether the locations were anything but one file.
  bool many = false;
};

/// A pattern takes *, ?, [a-z], {a,b} and **, in any letter case. A search skips what is hidden, follows
/// links, and takes each file once; a file that is named twice is there twice. What cannot be read, and a
/// pattern that matches nothing, is an input with an error.
RELZ_API FoundInputs find_inputs(const std::vector<Location>& locations, const SearchOptions& options = {},
                                 const Context& context = {});

/// The same for tables, also in ZIPs, with its own `wants` and `zips`. It leaves out twins and backups, and
/// the look-up tables of a kit unless there are no others.
RELZ_API FoundInputs find_tables(const std::vector<Location>& locations, SearchOptions options = {},
                                 const Context& context = {});

/// For each table, whether it is a TabWin kit's list of labels: a .dbf that a search found in or below the
/// folder of a .DEF among `other_files`, and that has few columns in common with the data.
RELZ_API std::vector<bool> are_look_ups(const std::vector<Input>& tables,
                                        const std::vector<Input>& other_files);

}  // namespace relz
