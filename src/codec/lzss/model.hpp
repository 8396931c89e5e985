#pragma once

#include <array>
#include <cstdint>

#include "codec/lzss/format.hpp"

namespace relz::lzss {

/// See lz/match.hpp.
struct Model {
  using Distance = std::uint16_t;
  static constexpr std::uint32_t kMinLength = kShortestMatch;
  static constexpr std::uint32_t kMaxLength = kLongestMatch;
  static constexpr unsigned kLongGram = 6;
  static constexpr std::uint32_t kChunkSize = 1 << 17;
  static constexpr bool kLiteralRuns = false;
  static constexpr unsigned kByteWorth = 9;
  static constexpr int kLazyMargin = 9;
  static constexpr std::array<std::uint32_t, 1> kDistanceClasses = {kFarthestMatch};

  static std::uint32_t window() noexcept { return kFarthestMatch; }
  static std::uint32_t reach(std::uint32_t /*length*/) noexcept { return kFarthestMatch; }
  static std::uint32_t distance_class(std::uint32_t /*distance*/) noexcept { return 0; }
  static std::uint32_t literal_bits(std::uint8_t /*byte*/) noexcept { return 9; }
  static std::uint32_t match_bits(std::uint32_t /*length*/, std::uint32_t /*distance*/) noexcept {
    return 17;
  }
};

}  // namespace relz::lzss
