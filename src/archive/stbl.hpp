#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace relz::stbl {

/// The reverse of language_of(), in any letter case.
std::optional<std::uint8_t> parse_language(std::string_view name);

}  // namespace relz::stbl
