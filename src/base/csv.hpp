// Cells of an RFC 4180 file.
#pragma once

#include <string>
#include <string_view>

namespace relz {

inline constexpr std::string_view kCsvLineEnd = "\r\n";

/// Whether a spreadsheet would run the text. A negative number and a lone dash are no formulas.
bool is_formula(std::string_view text) noexcept;

/// Appends the text, in quotes if it needs them. With `guard`, a formula gets a leading apostrophe.
/// Returns whether it got one.
bool append_csv_cell(std::string& out, std::string_view text, char separator, bool guard);

}  // namespace relz
