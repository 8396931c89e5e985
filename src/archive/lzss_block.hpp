#pragma once

#include <cstdint>
#include <utility>

#include "archive/container.hpp"

namespace relz {

struct LzssBlock {
  Content content;
  std::size_t read = 0;
};

/// Some tools sum the bytes with the other sign than is `due`. That still vouches for the content.
inline LzssBlock read_lzss_block(ByteView stored, std::uint64_t size, Lzss::Checksum due,
                                 const Limits& limits) {
  const auto read_with = [&](Lzss::Checksum checksum, const char* oddity) {
    Decoded block = decompress_lzss_block(stored, size, checksum, limits);
    return LzssBlock{{std::move(block.content), Compression::lzss, oddity}, block.read};
  };
  try {
    return read_with(due, nullptr);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::bad_checksum) throw;
    return read_with(Lzss::Checksum::either, "its checksum has the wrong sign, which a game may refuse");
  }
}

}  // namespace relz
