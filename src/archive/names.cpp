#include "archive/names.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text.hpp"
#include "relz/archive.hpp"

namespace relz {
namespace {

constexpr std::array kArchiveFormatNames = {"dbpf", "big", "pbo", "paa", "odol"};
constexpr std::array kGameNames = {"sc4", "sims2", "sims3", "sims4", "spore", "pbo"};
constexpr std::array kCompressionNames = {"stored", "refpack", "zlib",      "lzss",   "lzo",
                                          "rle",    "deleted", "encrypted", "unknown"};

template <class Enum, class Names>
std::optional<Enum> named_in(const Names& names, std::string_view name) noexcept {
  const auto found = std::find(names.begin(), names.end(), name);
  return found != names.end() ? std::optional(static_cast<Enum>(found - names.begin())) : std::nullopt;
}

/// Takes a number of 8 hex digits, or of 16 where `Number` holds them, and the separator after it.
template <class Number>
bool take_key_part(std::string_view& text, Number& number) noexcept {
  if (text.starts_with("0x") || text.starts_with("0X")) text.remove_prefix(2);
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number, 16);
  const auto digits = static_cast<std::size_t>(parsed.ptr - text.data());
  if (parsed.ec != std::errc() || (digits != 8 && (digits != 16 || sizeof number < 8))) return false;
  text.remove_prefix(digits);
  if (text.empty()) return true;
  const bool separated = std::string_view("_-!:.% ").find(text[0]) != std::string_view::npos;
  text.remove_prefix(1);
  return separated;
}

}  // namespace

const char* to_string(ArchiveFormat format) noexcept {
  return kArchiveFormatNames[static_cast<std::size_t>(format)];
}

const char* to_string(Game game) noexcept { return kGameNames[static_cast<std::size_t>(game)]; }

const char* to_string(Compression compression) noexcept {
  return kCompressionNames[static_cast<std::size_t>(compression)];
}

std::optional<ArchiveFormat> parse_archive_format(std::string_view name) noexcept {
  return named_in<ArchiveFormat>(kArchiveFormatNames, name);
}

std::optional<Game> parse_game(std::string_view name) noexcept { return named_in<Game>(kGameNames, name); }

std::optional<Compression> parse_compression(std::string_view name) noexcept {
  return named_in<Compression>(kCompressionNames, name);
}

std::string to_string(const ResourceKey& key) {
  std::string text(34, '_');
  const auto put = [&text](std::uint64_t value, std::size_t from, std::size_t to) {
    for (; to > from; value >>= 4) text[--to] = "0123456789ABCDEF"[value & 15];
  };
  put(key.type, 0, 8);
  put(key.group, 9, 17);
  put(key.instance, 18, 34);
  return text;
}

std::optional<ResourceKey> parse_key(std::string_view text) noexcept {
  for (const std::string_view prefix : {"S3_", "S4_", "s3_", "s4_"}) {
    if (text.starts_with(prefix)) text.remove_prefix(prefix.size());
  }
  ResourceKey key;
  if (!take_key_part(text, key.type) || !take_key_part(text, key.group)) return {};
  // Tools for The Sims 2 write the two words of the instance apart, and not all in the same place.
  std::string_view words = text;
  if (std::uint32_t third = 0, fourth = 0; take_key_part(words, third) && take_key_part(words, fourth))
    return {};
  return take_key_part(text, key.instance) ? std::optional(key) : std::nullopt;
}

std::string display_name(std::string_view name) {
  if (is_utf8(name)) return std::string(name);
  constexpr std::u16string_view kFrom0x80 =
      u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D\uFFFD"
      u"\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD\u017E\u0178";
  std::string text;
  for (const char32_t byte : as_bytes(name)) {
    append_utf8(text, byte >= 0x80 && byte < 0xA0 ? char32_t{kFrom0x80[byte - 0x80]} : byte);
  }
  return text;
}

std::string game_folded(std::string_view name) {
  std::string folded = ascii_lower(name);
  std::replace(folded.begin(), folded.end(), '/', '\\');
  return folded;
}

bool matches_wildcards(std::string_view pattern, std::string_view name) noexcept {
  const auto step = [&](std::size_t at) {
    return at + std::max<std::size_t>(first_character(name.substr(at)).length, 1);
  };
  // Only the last star is ever tried again, which bounds the time by the product of the lengths.
  std::size_t after_star = 0;
  std::size_t star_end = 0;
  std::size_t at = 0;
  for (std::size_t position = 0; position < name.size();) {
    if (at < pattern.size() && pattern[at] == '*') {
      after_star = ++at;
      star_end = position;
    } else if (at < pattern.size() && (pattern[at] == '?' || pattern[at] == name[position])) {
      position = pattern[at++] == '?' ? step(position) : position + 1;
    } else if (after_star != 0) {
      at = after_star;
      position = star_end = step(star_end);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', at) == std::string_view::npos;
}

}  // namespace relz
