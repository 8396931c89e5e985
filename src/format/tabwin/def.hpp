// A .DEF says which CNV, or which look-up table, suits which column.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "format/tabwin/lines.hpp"

namespace relz::tabwin {

struct Variable {
  std::string name{};
  std::string column{};
  /// For a CNV: the characters between the start of the column and the code.
  std::size_t skip = 0;
  /// For a look-up table: its column of labels.
  std::optional<std::string> label_column{};
  /// As the DEF spells it.
  std::string file{};
  std::size_t line = 0;
  /// Whether TabWin offers it for rows. Those for columns may have shorter labels.
  bool for_rows = false;
};

/// Nothing for a heading, or a line of another kind.
std::optional<Variable> parse_variable(const Line& line);

/// One for each name, and at least one. Errors name the file.
std::vector<Variable> read_def(const Source& source, const Limits& limits);

/// The patterns that it gives for the names of its data, folded, and without folder or extension: "rd*".
/// One that any name would match is left out.
std::set<std::string> data_stems(const Source& source, const Limits& limits);

/// Takes any letter case, and no accents if that leaves no doubt. Else it throws, and offers the nearest.
const Variable& find_variable(const std::vector<Variable>& variables, std::string_view name);

}  // namespace relz::tabwin
