#include "format/tabwin/def.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/guard.hpp"
#include "base/spelling.hpp"
#include "base/wildcards.hpp"

namespace relz::tabwin {

std::optional<Variable> parse_variable(const Line& line) {
  constexpr std::string_view kKinds = "lcsxtdq";
  constexpr std::string_view kKindsForRows = "lxtd";
  const std::string kind = ascii_lower(line.text.substr(0, 1));
  if (kKinds.find(kind) == std::string_view::npos) return std::nullopt;
  std::vector<std::string_view> parts = split(std::string_view(line.text).substr(1), ",");
  std::transform(parts.begin(), parts.end(), parts.begin(), trim);
  if (parts.size() < 4 || parts[0].empty() || parts[1].empty()) return std::nullopt;
  Variable variable{.name = std::string(parts[0]),
                    .column = std::string(parts[1]),
                    .file = std::string(parts[3]),
                    .line = line.number,
                    .for_rows = kKindsForRows.find(kind) != std::string_view::npos};
  const std::string extension = lower_extension(variable.file);
  if (extension == ".dbf") {
    variable.label_column = parts[2];
  } else if (extension == ".cnv") {
    variable.skip = std::max<std::size_t>(parse_count(parts[2]).value_or(1), 1) - 1;
  } else {
    return std::nullopt;
  }
  return variable;
}

std::vector<Variable> read_def(const Source& source, const Limits& limits) {
  return at_place({source.name()}, [&] {
    std::vector<Variable> variables;
    std::unordered_map<std::string, std::size_t> known;
    for (const Line& line : read_lines(source, limits)) {
      std::optional<Variable> variable = parse_variable(line);
      if (!variable) continue;
      const auto [place, is_new] = known.try_emplace(variable->name, variables.size());
      if (is_new) {
        variables.push_back(std::move(*variable));
      } else if (variable->for_rows && !variables[place->second].for_rows) {
        variables[place->second] = std::move(*variable);
      }
    }
    if (variables.empty()) {
      throw Error(ErrorCode::unknown_format,
                  "this is no TabWin DEF: no line gives a variable, as 'LSexo, SEXO, 1, SEXO.CNV' does");
    }
    return variables;
  });
}

std::set<std::string> data_stems(const Source& source, const Limits& limits) {
  std::set<std::string> stems;
  for (const Line& line : read_lines(source, limits)) {
    if (ascii_lower(line.text.substr(0, 1)) != "a") continue;
    std::string_view name = std::string_view(line.text).substr(1);
    name = name.substr(0, name.find(','));
    name = trim(name.substr(name.find_last_of("/\\") + 1));
    name = name.substr(0, name.rfind('.'));
    if (name.find_first_not_of("*?") != std::string_view::npos) stems.insert(case_folded(name));
  }
  return stems;
}

const Variable& find_variable(const std::vector<Variable>& variables, std::string_view name) {
  std::vector<std::string> names;
  names.reserve(variables.size());
  for (const Variable& variable : variables) names.push_back(variable.name);
  std::vector<std::size_t> found = find_spelling(names, name);
  const bool several = found.size() > 1;
  if (several) std::erase_if(found, [&variables](std::size_t index) { return !variables[index].for_rows; });
  if (found.size() == 1) return variables[found[0]];
  throw Error(ErrorCode::bad_argument,
              concat(several ? "more than one variable is spelled like '" : "there is no variable '", name,
                     "'; the nearest are ", nearest_names(names, name, "'"), " (relz info lists them all)"));
}

}  // namespace relz::tabwin
