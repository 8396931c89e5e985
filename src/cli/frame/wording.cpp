#include "cli/frame/wording.hpp"

#include <algorithm>
#include <utility>

namespace relz::cli {
namespace {

std::string padding(std::string_view text, std::size_t width) {
  const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
  const auto length = static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
  std::string spaces(width - std::min(width, length), ' ');
  return spaces;
}

}  // namespace

std::string human_size(std::uint64_t bytes) {
  if (bytes < 1000) return std::to_string(bytes) + " B";
  std::uint64_t tenth = 100;
  std::string_view prefixes = "kMGTPE";
  for (; bytes / tenth >= 9995; tenth *= 1000) prefixes.remove_prefix(1);
  const std::uint64_t tenths = (bytes / (tenth / 10) + 5) / 10;
  return std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + ' ' + prefixes[0] + 'B';
}

std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
  std::string text = std::to_string(count) + ' ';
  text += count == 1 || plural.empty() ? noun : plural;
  return count != 1 && plural.empty() ? text + 's' : text;
}

std::string align_left(std::string_view text, std::size_t width) {
  return std::string(text) + padding(text, width);
}

std::string align_right(std::string_view text, std::size_t width) {
  return padding(text, width).append(text);
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    if (&part != parts.data()) joined += separator;
    joined += part;
  }
  return joined;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::transform(text.begin(), text.end(), lower.begin(), [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | 0x20) : letter;
  });
  return lower;
}

void throw_usage(std::string cause) { throw Error(ErrorCode::bad_argument, std::move(cause)); }

}  // namespace relz::cli
