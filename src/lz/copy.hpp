// The decoders' match copies. A match longer than its distance repeats itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "lz/simd.hpp"

namespace relz::lz {

/// How far copy_match_wide() may write past the match's end.
inline constexpr std::size_t kCopySlack = 64;

template <class Simd>
RELZ_INLINE void copy_match_wide(std::uint8_t* to, std::size_t distance, std::size_t length) noexcept {
  const std::uint8_t* from = to - distance;
  const std::uint8_t* const end = to + length;
  if (distance >= 64) {
    do {
      Simd::template copy<64>(to, from);
      to += 64;
      from += 64;
    } while (to < end);
  } else if (distance <= kLongestSpread) {
    Simd::spread(to, distance, length);
  } else {
    // Every period comes from the first, as reading back what was just written would stall.
    do {
      Simd::template copy<64>(to, from);
      to += distance;
    } while (to < end);
  }
}

/// Writes `length` bytes and no more.
inline void copy_match_exact(std::uint8_t* to, std::size_t distance, std::size_t length) noexcept {
  const std::uint8_t* const from = to - distance;
  for (; length > distance; distance *= 2) {
    std::memcpy(to, from, distance);
    to += distance;
    length -= distance;
  }
  std::memcpy(to, from, length);
}

}  // namespace relz::lz
