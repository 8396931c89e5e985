#pragma once

#include <algorithm>
#include <cstdint>

#include "base/cpu.hpp"
#include "codec/dcl/item_reader.hpp"

namespace relz::dcl {

/// What an item's two codes say, without their plain bits: the sum of these fields. The lowest byte is the
/// item's size, as in an Item.
struct Sketch {
  /// The flag and the length code, and how many plain bits follow them.
  static constexpr unsigned kCodeBitsAt = 8, kExtraBitsAt = 12;
  /// The shortest length of that code, less 2 to the power of its plain bits.
  static constexpr unsigned kLengthAt = 16;
  /// How many plain bits end the item, and the distance's part above them, with a sign.
  static constexpr unsigned kLowBitsAt = 20, kHighPartAt = 23;

  /// `bits` are those of the stream, from the item's first on. No branch, so that loops over it vectorise.
  RELZ_INLINE static Item finish(std::uint32_t sketch, std::uint32_t bits) noexcept {
    const unsigned size = item_bits(sketch);
    const unsigned extra_range = 1U << (sketch >> kExtraBitsAt & 15);
    const unsigned extra = bits >> (sketch >> kCodeBitsAt & 15) & (extra_range - 1);
    const unsigned low_bits = sketch >> kLowBitsAt & 7;
    const unsigned low = bits >> (size - low_bits) & ((1U << low_bits) - 1);
    const auto high = static_cast<unsigned>(static_cast<std::int32_t>(sketch) >> kHighPartAt);
    // Distances count from 1. A literal has no low bits, and its high part is all that it needs.
    const unsigned is_copy = std::min(low_bits, 1U);
    return make_item((sketch >> kLengthAt & 15) + extra_range + extra, (high << low_bits) + low + is_copy,
                     size);
  }
};

}  // namespace relz::dcl
