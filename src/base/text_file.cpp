#include "base/text_file.hpp"

#include <algorithm>
#include <utility>

#include "base/utf16.hpp"
#include "relz/encoding.hpp"

namespace relz {

std::string decode_text_file(ByteView bytes) {
  const std::string_view text = as_text(bytes);
  if (text.starts_with("\xEF\xBB\xBF")) return std::string(text.substr(3));
  // Without a mark, UTF-16 shows by the zero half of its first character.
  const bool half_zero = bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0);
  const bool marked = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
  if (!marked && !half_zero) return std::string(text);
  Bytes units(bytes.begin() + (marked ? 2 : 0), bytes.end());
  if (bytes[0] == (marked ? 0xFE : 0)) {
    for (std::size_t at = 0; at + 2 <= units.size(); at += 2) std::swap(units[at], units[at + 1]);
  }
  return from_utf16(units);
}

std::optional<std::string> readable_text(ByteView content) {
  const std::string decoded = decode_text_file(content);
  // Editors leave tabs, form feeds and DOS's end mark, and games pad with zeros.
  const std::string_view body = std::string_view(decoded).substr(0, decoded.find_last_not_of('\0') + 1);
  const auto is_binary = [](unsigned char byte) {
    return byte < ' ' && (byte < '\t' || byte > '\r') && byte != 0x1A;
  };
  if (body.empty() != decoded.empty() || std::any_of(body.begin(), body.end(), is_binary))
    return std::nullopt;
  // Many a binary header has the zero by which decode_text_file() knows UTF-16 without a mark.
  const bool unmarked = content.size() >= 2 && (content[0] == 0 || content[1] == 0);
  const auto plain = std::count_if(body.begin(), body.end(), [](unsigned char byte) { return byte < 0x80; });
  if (unmarked && static_cast<std::size_t>(plain) * 2 < body.size()) return std::nullopt;
  std::string text;
  append_text(text, as_bytes(body), Encoding::utf8);
  return text;
}

}  // namespace relz
