// Seeded inputs that are the same on every system.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "relz/bytes.hpp"

namespace relz::test {

Bytes bytes_of(std::string_view text);
/// "10 FB 00": spaces are ignored.
Bytes from_hex(std::string_view digits);
/// Random bytes out of the first `alphabet` values.
Bytes noise(std::size_t size, std::uint32_t seed, unsigned alphabet = 256);
/// Literals and copies of every length and distance, near and far.
Bytes compressible(std::size_t size, std::uint32_t seed);

}  // namespace relz::test
