// TabWin's label files: a .DEF and its .CNV files and look-up tables.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "format/tabwin/codes.hpp"
#include "io/file_format.hpp"
#include "relz/inputs.hpp"

namespace relz::tabwin {

const FileFormat& def_file() noexcept;
const FileFormat& cnv_file() noexcept;

inline bool is_definition(const Input& file) {
  return !file.error && file.format && file.format->name == def_file().format().name;
}

/// How to label one column.
struct Rule {
  /// Empty if a CNV was named without a DEF.
  std::string variable{};
  std::string column{};
  /// The file of the labels, for messages.
  std::string file{};
  Labelling labelling{};
  /// For a CNV: the characters between the start of the column and the code. Nothing for a look-up table.
  std::optional<std::size_t> skip{};

  struct Span {
    std::size_t offset = 0;
    std::size_t width = 0;
  };
  /// Where a record has the code. A CNV's may run on into the next fields.
  Span place_of_code(Span field, std::size_t record_size) const noexcept;
};

/// Each of `labels` is a variable of the definition, or "COLUMN=FILE.CNV". Only their files are read.
std::vector<Rule> read_rules(const std::filesystem::path& definition, const std::vector<std::string>& labels,
                             const Context& context);

}  // namespace relz::tabwin
