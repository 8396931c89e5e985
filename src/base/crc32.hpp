#pragma once

#include <cstdint>

#include "relz/bytes.hpp"

namespace relz {

/// The CRC-32 of zlib and PNG. `before` is that of the bytes that came earlier.
std::uint32_t crc32_of(ByteView bytes, std::uint32_t before = 0) noexcept;

}  // namespace relz
