// Made-up tables for tests of what carries them.
#pragma once

#include <cstdint>

#include "relz/bytes.hpp"

namespace relz::test {

/// The header of sample_dbf(): 3 fields, one of them 10 wide, so that it holds a line feed.
inline constexpr std::size_t kSampleHeaderSize = 129;
inline constexpr std::size_t kSampleRecordSize = 37;

Bytes sample_dbf(std::uint32_t rows, std::uint32_t seed = 1);
/// Packed by the format's description, not by the library's own writer of .dbc.
Bytes dbc_of(ByteView dbf);

}  // namespace relz::test
