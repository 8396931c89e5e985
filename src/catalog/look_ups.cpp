// Which tables are a TabWin kit's lists of labels, and no data.
#include <algorithm>
#include <set>
#include <string>

#include "base/text.hpp"
#include "base/wildcards.hpp"
#include "format/dbc/dbf_header.hpp"
#include "format/tabwin/def.hpp"
#include "format/tabwin/tabwin.hpp"
#include "relz/inputs.hpp"

namespace relz {
namespace {

using ColumnNames = std::set<std::string>;

/// Empty for a damaged table: reading it will say why.
ColumnNames column_names_of(const Input& table) {
  ColumnNames names;
  try {
    const std::optional<DbfHeader> header = table.error ? std::nullopt : read_dbf_header(table.open());
    if (!header) return {};
    for (const DbfField& field : header->fields) names.insert(ascii_lower(field.name));
  } catch (const Error&) {
    return {};
  }
  return names;
}

/// A look-up table shares a key or two with the data. The years of one series share dozens of columns.
bool are_of_one_series(const ColumnNames& left, const ColumnNames& right) {
  constexpr std::size_t kMoreThanKeys = 8;
  std::size_t shared = 0;
  for (const std::string& name : left) shared += right.count(name);
  return shared >= kMoreThanKeys || 2 * shared > std::max(left.size(), right.size());
}

class Kits {
 public:
  explicit Kits(const std::vector<Input>& files) {
    for (const Input& file : files) {
      if (!tabwin::is_definition(file)) continue;
      folders_.insert(folder_of(file));
      definitions_.push_back(&file);
    }
  }

  bool may_own(const Input& table) const {
    if (!table.subfolder || lower_extension(table.file_name) != ".dbf") return false;
    return std::any_of(folders_.begin(), folders_.end(), [&](const std::filesystem::path& kit) {
      const std::filesystem::path below = folder_of(table).lexically_relative(kit);
      return !below.empty() && *below.begin() != "..";
    });
  }

  std::set<std::string> data_patterns() const {
    std::set<std::string> patterns;
    for (const Input* definition : definitions_) {
      try {
        patterns.merge(tabwin::data_stems(definition->open(), {}));
      } catch (const Error&) {
        continue;
      }
    }
    return patterns;
  }

 private:
  static std::filesystem::path folder_of(const Input& file) {
    return (to_path(file.name).parent_path() / ".").lexically_normal();
  }

  std::set<std::filesystem::path> folders_;
  std::vector<const Input*> definitions_;
};

bool matches_any(const std::set<std::string>& patterns, const Input& table) {
  const std::string stem = case_folded(to_utf8(to_path(table.file_name).stem()));
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](const std::string& pattern) { return matches_wildcards(pattern, stem); });
}

}  // namespace

std::vector<bool> are_look_ups(const std::vector<Input>& tables, const std::vector<Input>& other_files) {
  const Kits kits(other_files);
  std::vector<bool> look_ups(tables.size());
  std::transform(tables.begin(), tables.end(), look_ups.begin(),
                 [&](const Input& table) { return kits.may_own(table); });
  const auto suspects = static_cast<std::size_t>(std::count(look_ups.begin(), look_ups.end(), true));
  if (suspects == 0) return look_ups;

  // Where the data too are .dbf files in the kit, only the DEF can tell which.
  const std::set<std::string> patterns =
      suspects == tables.size() ? kits.data_patterns() : std::set<std::string>{};
  std::set<ColumnNames> series;
  for (std::size_t index = 0; index < tables.size(); ++index) {
    if (matches_any(patterns, tables[index])) look_ups[index] = false;
    if (!look_ups[index]) series.insert(column_names_of(tables[index]));
  }
  for (std::size_t index = 0; index < tables.size() && !series.empty(); ++index) {
    if (!look_ups[index]) continue;
    const ColumnNames own = column_names_of(tables[index]);
    look_ups[index] =
        !own.empty() && std::none_of(series.begin(), series.end(),
                                     [&](const ColumnNames& data) { return are_of_one_series(own, data); });
  }
  return look_ups;
}

}  // namespace relz
