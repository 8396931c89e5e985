#include "base/utf16.hpp"

#include "base/endian.hpp"
#include "base/text.hpp"

namespace relz {
namespace {

constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;
constexpr char32_t kFirstPairedCode = 0x10000;

Utf8Character first_character_or_surrogate(std::string_view text) {
  const ByteView bytes = as_bytes(text);
  if (bytes.size() >= 3 && bytes[0] == 0xED && (bytes[1] & 0xE0) == 0xA0 && (bytes[2] & 0xC0) == 0x80) {
    return {0xD000U | (bytes[1] & 0x3FU) << 6 | (bytes[2] & 0x3FU), 3};
  }
  return first_character(text);
}

}  // namespace

std::string from_utf16(ByteView units) {
  const auto unit_at = [&](std::size_t at) -> char32_t {
    return at + 2 <= units.size() ? load_le<std::uint16_t>(units.data() + at) : 0;
  };
  std::string text;
  for (std::size_t at = 0; at + 2 <= units.size(); at += 2) {
    char32_t code = unit_at(at);
    if ((code & 0xFC00) == kHighSurrogates && (unit_at(at + 2) & 0xFC00) == kLowSurrogates) {
      at += 2;
      code = kFirstPairedCode + ((code & 0x3FF) << 10 | (unit_at(at) & 0x3FF));
    }
    append_utf8(text, code);
  }
  return text;
}

std::optional<Bytes> to_utf16(std::string_view text) {
  Bytes units;
  const auto add = [&units](char32_t unit) {
    append_le<std::uint16_t>(units, static_cast<std::uint16_t>(unit));
  };
  while (!text.empty()) {
    const Utf8Character character = first_character_or_surrogate(text);
    if (character.length == 0) return {};
    if (character.code >= kFirstPairedCode) {
      add(kHighSurrogates + ((character.code - kFirstPairedCode) >> 10));
      add(kLowSurrogates + (character.code & 0x3FF));
    } else {
      add(character.code);
    }
    text.remove_prefix(character.length);
  }
  return units;
}

}  // namespace relz
