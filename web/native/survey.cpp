// What the dropped files and folders hold.
#include <optional>
#include <utility>

#include "jobs.hpp"

namespace relz::web {
namespace {

/// Throws if its name tells what it should have been. For any other file the library's advice names an option
/// of the command.
void refuse_malformed(const Input& input) {
  try {
    describe(input.open());
  } catch (const Error& error) {
    if (input.size == 0 || error.code() != ErrorCode::unknown_format) throw;
  }
}

/// Null for a file that nothing is known of.
Json refusal_of(const Input& input) {
  try {
    if (input.error) throw Error(*input.error);
    if (input.format) return nullptr;
    refuse_common_format(input.open());
    refuse_malformed(input);
    return nullptr;
  } catch (const Error& error) {
    return notice_of(error.within({input.name}));
  }
}

const char* kind_of(const std::optional<Format>& format) {
  if (!format) return "unknown";
  return can(*format, Ability::picture) ? "texture" : to_string(format->kind);
}

Json found_file(const Input& input) {
  return {{"name", input.name},
          {"size", input.size},
          {"kind", kind_of(input.format)},
          {"format", input.format ? input.format->name : ""},
          {"error", refusal_of(input)}};
}

class Survey {
 public:
  explicit Survey(const Context& context) : context_(context) {}

  void look_at(const Location& location) {
    const FoundInputs found = find_inputs({location}, {}, context_);
    skipped_ += found.skipped;
    bool has_tables = false;
    std::size_t mods = 0;
    for (const Input& input : found.inputs) {
      const bool is_table = input.is(Format::Kind::table);
      has_tables = has_tables || is_table;
      if (!is_table) files_.push_back(input);
      if (input.format && can(*input.format, Ability::compare)) ++mods;
      if (input.format && can(*input.format, Ability::underlie))
        has_tables = look_inside(input) || has_tables;
    }
    if (has_tables) take_tables(location);
    if (mods == 0) return;
    mod_places_.push_back(to_utf8(std::get<std::filesystem::path>(location)));
    compares_ = compares_ || found.many || mod_places_.size() > 1;
  }

  Json result() {
    Json files = Json::array();
    for (const Input& file : files_) files.push_back(found_file(file));
    Json tables = Json::array();
    Json look_ups = Json::array();
    const std::vector<bool> is_look_up = are_look_ups(tables_, files_);
    for (std::size_t index = 0; index < tables_.size(); ++index)
      (is_look_up[index] ? look_ups : tables).push_back(found_file(tables_[index]));
    return {{"files", std::move(files)},
            {"tables", std::move(tables)},
            {"look_ups", std::move(look_ups)},
            {"mods", compares_ ? std::move(mod_places_) : Json::array()},
            {"skipped", skipped_}};
  }

 private:
  /// Takes the label files in a ZIP, and tells whether it has tables.
  bool look_inside(const Input& zip) {
    const auto wants = [](const Input& member) {
      return member.is(Format::Kind::table) || member.is(Format::Kind::labels);
    };
    bool has_tables = false;
    const SearchOptions options{.wants = wants, .zips = SearchOptions::Zips::all};
    for (const Input& member : find_inputs({to_path(zip.name)}, options, context_).inputs) {
      if (member.is(Format::Kind::labels)) files_.push_back(member);
      has_tables = has_tables || member.is(Format::Kind::table);
    }
    return has_tables;
  }

  void take_tables(const Location& location) {
    for (Input& table : find_tables({location}, {.keep_look_ups = true}, context_).inputs)
      tables_.push_back(std::move(table));
  }

  const Context& context_;
  std::vector<Input> files_;
  std::vector<Input> tables_;
  Json mod_places_ = Json::array();
  bool compares_ = false;
  std::uint64_t skipped_ = 0;
};

}  // namespace

Json survey(Job& job) {
  Survey found(job.context());
  for (const Location& location : job.locations("paths")) found.look_at(location);
  return found.result();
}

}  // namespace relz::web
