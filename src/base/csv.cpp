#include "base/csv.hpp"

#include <algorithm>

namespace relz {

bool is_formula(std::string_view text) noexcept {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  if (text.empty()) return false;
  if (text[0] == '-') return text.find_first_not_of("0123456789.,", 1) != std::string_view::npos;
  return std::string_view("=+@\t\r\n").find(text[0]) != std::string_view::npos;
}

bool append_csv_cell(std::string& out, std::string_view text, char separator, bool guard) {
  const bool guarded = guard && is_formula(text);
  const bool quoted = std::any_of(text.begin(), text.end(), [separator](char c) {
    return c == separator || c == '"' || c == '\r' || c == '\n';
  });
  if (quoted) out += '"';
  if (guarded) out += '\'';
  for (std::size_t quote = 0; quoted && (quote = text.find('"')) != std::string_view::npos;) {
    out.append(text.substr(0, quote + 1)) += '"';
    text.remove_prefix(quote + 1);
  }
  out += text;
  if (quoted) out += '"';
  return guarded;
}

}  // namespace relz
