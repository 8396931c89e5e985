#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "codec/dcl/format.hpp"
#include "lz/model.hpp"
#include "relz/codec.hpp"

namespace relz::dcl {

/// For each length: the flag, the length code and its extra bits.
inline constexpr auto kCopyHeads = [] {
  std::array<Code, kEndLength + 1> heads{};
  for (std::size_t symbol = 0; symbol < kLengthCodes.size(); ++symbol) {
    const Code code = kLengthCodes[symbol];
    for (unsigned extra = 0; extra < 1U << kLengthExtraBits[symbol]; ++extra) {
      heads[kLengthBases[symbol] + extra] = {
          static_cast<std::uint16_t>((extra << code.bits | code.value) << 1 | 1),
          static_cast<std::uint16_t>(1 + code.bits + kLengthExtraBits[symbol])};
    }
  }
  return heads;
}();

/// See lz/model.hpp.
class Model {
 public:
  using Distance = std::uint16_t;
  static constexpr lz::Tuning kTuning{.chunk_size = 1 << 17,
                                      .greedy_gram = 3,
                                      .greedy_repeats = true,
                                      .long_gram = 6,
                                      .steps = 24,
                                      .lazy_below = 0,
                                      .lazy_margin = 0};
  static constexpr std::uint32_t kMinLength = kPairLength;
  static constexpr std::uint32_t kMaxLength = kLongestWrittenCopy;
  static constexpr unsigned kRunUnit = 0;
  static constexpr unsigned kLongestRun = 0;
  static constexpr std::uint32_t kFullReachLength = 3;
  /// Where a distance code grows, for pairs and for each of the three windows.
  static constexpr std::array<std::uint32_t, 21> kDistanceClasses = {
      4, 12, 16, 28, 32, 48, 64, 88, 96, 112, 192, 224, 256, 352, 448, 704, 768, 1408, 1536, 3072, 4096};

  explicit Model(const Dcl& options) noexcept
      : coded_literals_(options.coded_literals),
        low_bits_(static_cast<unsigned>(std::countr_zero(options.window / kDistanceSymbols))) {}

  bool coded_literals() const noexcept { return coded_literals_; }
  unsigned low_bits(std::uint32_t length) const noexcept {
    return length == kPairLength ? kPairLowBits : low_bits_;
  }

  std::uint32_t window() const noexcept { return kDistanceSymbols << low_bits_; }
  std::uint32_t reach(std::uint32_t length) const noexcept { return kDistanceSymbols << low_bits(length); }

  static std::uint32_t distance_class(std::uint32_t distance) noexcept {
    static constexpr auto kClassOf = [] {
      std::array<std::uint8_t, kLargestWindow / 4> classes{};
      std::uint8_t current = 0;
      for (unsigned i = 0; i < classes.size(); ++i) {
        if (4 * i >= kDistanceClasses[current]) ++current;
        classes[i] = current;
      }
      return classes;
    }();
    return kClassOf[(distance - 1) / 4];
  }

  std::uint32_t usual_literal_bits() const noexcept { return coded_literals_ ? 7 : 9; }
  std::uint32_t literal_bits(std::uint8_t byte) const noexcept {
    return 1U + (coded_literals_ ? kLiteralCodeBits[byte] : 8U);
  }

  std::uint32_t match_bits(std::uint32_t length, std::uint32_t distance) const noexcept {
    const unsigned low = low_bits(length);
    return kCopyHeads[length].bits + kDistanceCodeBits[(distance - 1) >> low] + low;
  }

 private:
  bool coded_literals_;
  unsigned low_bits_;
};

}  // namespace relz::dcl
