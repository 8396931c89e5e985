// Which of the files in a folder are its tables.
#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "base/text.hpp"
#include "base/wildcards.hpp"
#include "catalog/search.hpp"
#include "format/dbc/dbf_header.hpp"
#include "format/tabwin/tabwin.hpp"

namespace relz {
namespace {

template <std::size_t kCount>
bool has_extension_among(const std::string& name, const std::array<std::string_view, kCount>& extensions) {
  return std::find(extensions.begin(), extensions.end(), lower_extension(name)) != extensions.end();
}

bool is_leftover(const std::string& name) {
  constexpr std::array<std::string_view, 11> kLeftovers = {".txt",        ".csv",      ".bak",     ".old",
                                                           ".orig",       ".tmp",      ".part",    ".partial",
                                                           ".crdownload", ".download", ".filepart"};
  return name.ends_with('~') || has_extension_among(name, kLeftovers);
}

bool may_hide_tables(const std::string& name) {
  constexpr std::array<std::string_view, 8> kArchives = {".7z", ".rar", ".tar", ".tgz",
                                                         ".xz", ".bz2", ".zst", ".arj"};
  return has_extension_among(name, kArchives) || ascii_lower(name).ends_with(".tar.gz");
}

bool is_named_as_table(std::string name) {
  if (lower_extension(name) == ".gz") name.resize(name.size() - 3);
  const std::optional<Format> format = names_format(name);
  return (format && format->kind == Format::Kind::table) || lower_extension(name) == ".zip";
}

/// Its folder and its name, less the extension.
std::string twin_key(const Input& input) {
  const std::string folder = to_utf8(to_path(input.name).parent_path());
  return case_folded(concat(folder, '/', input.file_name.substr(0, input.file_name.rfind('.'))));
}

bool have_one_shape(const Input& left, const Input& right) {
  try {
    const std::optional<DbfHeader> ours = read_dbf_header(left.open());
    const std::optional<DbfHeader> theirs = read_dbf_header(right.open());
    return ours && theirs && ours->rows == theirs->rows && ours->record_size == theirs->record_size;
  } catch (const Error&) {
    return false;
  }
}

/// One warning for any number of files with one fault.
class SkippedFiles {
 public:
  explicit SkippedFiles(const char* cause) : cause_(cause) {}

  void add(const Input& input) {
    if (count_++ == 0) first_ = input.name;
  }
  void warn(const Context& context) const {
    if (count_ == 0) return;
    context.warn(
        concat("skipped: ", cause_, count_ > 1 ? concat(" (the same for ", count_ - 1, " more)") : ""),
        {first_});
  }

 private:
  const char* cause_;
  std::string first_;
  std::size_t count_ = 0;
};

/// Returns which of the inputs are read.
std::vector<bool> choose_tables(const std::vector<Input>& inputs, const Context& context) {
  SkippedFiles archives("relz does not look into this kind of archive; if it holds tables, unpack it");
  SkippedFiles leftovers(
      "its name is that of a backup, an unfinished download or a text; to read it, name it");
  const auto is_read = [&](const Input& input) {
    if (!input.subfolder) return true;
    if (tabwin::is_definition(input)) return false;
    if (input.error) return is_named_as_table(input.file_name);
    if (may_hide_tables(input.name) && !input.is(Format::Kind::table)) return archives.add(input), false;
    if (is_leftover(input.file_name)) return leftovers.add(input), false;
    return true;
  };
  std::vector<bool> chosen;
  chosen.reserve(inputs.size());
  for (const Input& input : inputs) chosen.push_back(is_read(input));
  archives.warn(context);
  leftovers.warn(context);
  return chosen;
}

void drop_look_ups(FoundInputs& found, const std::vector<Input>& other_files, const Context& context) {
  const std::vector<bool> look_ups = are_look_ups(found.inputs, other_files);
  if (std::find(look_ups.begin(), look_ups.end(), false) == look_ups.end()) return;
  SkippedFiles skipped("it is taken for a look-up table of the TabWin kit around it; to read it, name it");
  std::vector<Input> all = std::exchange(found.inputs, {});
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (look_ups[index]) {
      skipped.add(all[index]);
    } else {
      found.inputs.push_back(std::move(all[index]));
    }
  }
  found.skipped += all.size() - found.inputs.size();
  skipped.warn(context);
}

}  // namespace

void drop_twins(FoundInputs& found, const Context& context) {
  std::unordered_map<std::string, Input> packed;
  for (const Input& input : found.inputs) {
    if (lower_extension(input.file_name) == ".dbc") packed.emplace(twin_key(input), input);
  }
  SkippedFiles strangers("it differs from the .dbc of the same name, which is read; to read it too, name it");
  found.skipped += std::erase_if(found.inputs, [&](const Input& input) {
    if (!input.subfolder || lower_extension(input.file_name) != ".dbf") return false;
    const auto twin = packed.find(twin_key(input));
    if (twin != packed.end() && !have_one_shape(input, twin->second)) strangers.add(input);
    return twin != packed.end();
  });
  strangers.warn(context);
}

namespace {

FoundInputs search_tables(const FileTree& tree, const std::vector<Location>& locations, SearchOptions options,
                          const Context& context) {
  options.zips = SearchOptions::Zips::all;
  options.wants = [](const Input& input) {
    return input.is(Format::Kind::table) || may_hide_tables(input.name) || tabwin::is_definition(input);
  };
  Candidates candidates = search_locations(locations, options, context, tree);
  std::vector<bool> fruitful = std::move(candidates.covered);
  std::vector<std::size_t> origins;
  FoundInputs found = inspect_candidates(std::move(candidates), options, context, &origins);

  const std::vector<bool> chosen = choose_tables(found.inputs, context);
  std::vector<Input> all = std::exchange(found.inputs, {});
  std::vector<Input> others;
  for (std::size_t index = 0; index < all.size(); ++index) {
    fruitful[origins[index]] =
        fruitful[origins[index]] || chosen[index] || all[index].is(Format::Kind::table);
    (chosen[index] ? found.inputs : others).push_back(std::move(all[index]));
  }
  found.skipped += others.size();

  drop_twins(found, context);
  if (!options.keep_look_ups) drop_look_ups(found, others, context);
  const bool none = found.inputs.empty();
  for (std::size_t index = 0; index < locations.size(); ++index) {
    if (fruitful[index] && !none) continue;
    const auto* path = std::get_if<std::filesystem::path>(&locations[index]);
    const std::string name =
        path != nullptr ? tree.name_of(*path) : std::get<Source>(locations[index]).name();
    const std::string named = options.name_filter.empty() ? "" : concat(" named ", options.name_filter);
    const Error error(ErrorCode::io, concat("there is no .dbc or .dbf table", named, " in it"), {name},
                      ENOENT);
    if (none) {
      found.inputs.push_back({.name = name, .error = error});
    } else {
      context.warn(error.cause() + "; if there should be, fetch it again", error.place());
    }
  }
  return found;
}

}  // namespace

FoundInputs find_tables(const std::vector<Location>& locations, SearchOptions options,
                        const Context& context) {
  return search_tables({}, locations, std::move(options), context);
}

FoundInputs find_tables_in(FileStore store, const std::vector<Location>& locations, SearchOptions options,
                           const Context& context) {
  return search_tables(FileTree(std::move(store)), locations, std::move(options), context);
}

}  // namespace relz
