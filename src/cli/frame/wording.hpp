// Small pieces of text for people.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "relz/error.hpp"

namespace relz::cli {

/// "812 B", "4.2 MB".
std::string human_size(std::uint64_t bytes);
/// "1 file", "2 files". `plural` is for nouns that do not just add an s.
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});
/// With spaces after it, or before it, to make `width` characters.
std::string align_left(std::string_view text, std::size_t width);
std::string align_right(std::string_view text, std::size_t width);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// Only A to Z change.
std::string lower_case(std::string_view text);

/// Ends the command with exit status 2.
[[noreturn]] void throw_usage(std::string cause);

}  // namespace relz::cli
