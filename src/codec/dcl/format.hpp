// PKWARE DCL: a literal mode byte, a window byte, then items packed from the lowest bit up.
//
//   literal  0, then 8 plain bits (mode 0) or a literal code (mode 1)
//   copy     1, a length code and its extra bits, a distance code and the distance's low bits
//   end      a copy of length 519, with no distance
//
// The three prefix codes are fixed and complete, so any bits decode to something.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace relz::dcl {

inline constexpr std::size_t kHeaderSize = 2;
/// The window byte is the number of low distance bits, and the window is 64 shifted left by it.
inline constexpr unsigned kFewestLowBits = 4;
inline constexpr unsigned kMostLowBits = 6;
inline constexpr unsigned kDistanceSymbols = 64;
inline constexpr unsigned kLargestWindow = kDistanceSymbols << kMostLowBits;

/// A copy of two bytes has fewer low bits, whatever the window.
inline constexpr unsigned kPairLength = 2;
inline constexpr unsigned kPairLowBits = 2;
inline constexpr unsigned kPairReach = kDistanceSymbols << kPairLowBits;

/// The format goes to 518, but pklib has room for only this much after its output block.
inline constexpr unsigned kLongestWrittenCopy = 516;
inline constexpr unsigned kEndLength = 519;
inline constexpr unsigned kShortestItemBits = 5;
inline constexpr unsigned kLongestItemBits = 30;
inline constexpr unsigned kLongestLiteralCode = 13;

inline constexpr std::array<std::uint8_t, 16> kLengthCodeBits = {2, 3, 3, 3, 4, 4, 4, 5,
                                                                 5, 5, 5, 6, 6, 6, 7, 7};
inline constexpr std::array<std::uint8_t, 16> kLengthExtraBits = {0, 0, 0, 0, 0, 0, 0, 0,
                                                                  1, 2, 3, 4, 5, 6, 7, 8};
inline constexpr std::array<std::uint16_t, 16> kLengthBases = {3,  2,  4,  5,  6,  7,  8,   9,
                                                               10, 12, 16, 24, 40, 72, 136, 264};

// clang-format off
inline constexpr std::array<std::uint8_t, kDistanceSymbols> kDistanceCodeBits = {
     2,  4,  4,  5,  5,  5,  5,  6,  6,  6,  6,  6,  6,  6,  6,  6,
     6,  6,  6,  6,  6,  6,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,
     7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,
     8,  8,  8,  8,  8,  8,  8,  8,  8,  8,  8,  8,  8,  8,  8,  8,
};

inline constexpr std::array<std::uint8_t, 256> kLiteralCodeBits = {
    11, 12, 12, 12, 12, 12, 12, 12, 12,  8,  7, 12, 12,  7, 12, 12,
    12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 13, 12, 12, 12, 12, 12,
     4, 10,  8, 12, 10, 12, 10,  8,  7,  7,  8,  9,  7,  6,  7,  8,
     7,  6,  7,  7,  7,  7,  8,  7,  7,  8,  8, 12, 11,  7,  9, 11,
    12,  6,  7,  6,  6,  5,  7,  8,  8,  6, 11,  9,  6,  7,  6,  6,
     7, 11,  6,  6,  6,  7,  9,  8,  9,  9, 11,  8, 11,  9, 12,  8,
    12,  5,  6,  6,  6,  5,  6,  6,  6,  5, 11,  7,  5,  6,  5,  5,
     6, 10,  5,  5,  5,  5,  8,  7,  8,  8, 10, 11, 11, 12, 12, 12,
    13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13,
    13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13,
    13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13,
    12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12,
    12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12,
    12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12,
    13, 12, 13, 13, 13, 12, 13, 13, 13, 12, 13, 13, 13, 13, 12, 13,
    13, 13, 12, 12, 12, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13, 13,
};
// clang-format on

/// Bits as they lie in the stream, the first one lowest.
struct Code {
  std::uint16_t value;
  std::uint16_t bits;
};

/// Codes are numbered as in Deflate, then sent inverted, highest bit first.
template <std::size_t kSymbols>
constexpr std::array<Code, kSymbols> make_codes(const std::array<std::uint8_t, kSymbols>& code_bits) {
  std::array<Code, kSymbols> codes{};
  unsigned number = 0;
  for (std::uint16_t bits = 1; bits <= kLongestLiteralCode; ++bits, number *= 2) {
    for (std::size_t symbol = 0; symbol < kSymbols; ++symbol) {
      if (code_bits[symbol] != bits) continue;
      unsigned value = 0;
      for (unsigned bit = 0; bit < bits; ++bit) value = value << 1 | (~number >> bit & 1);
      codes[symbol] = {static_cast<std::uint16_t>(value), bits};
      ++number;
    }
  }
  return codes;
}

inline constexpr auto kLengthCodes = make_codes(kLengthCodeBits);
inline constexpr auto kDistanceCodes = make_codes(kDistanceCodeBits);
inline constexpr auto kLiteralCodes = make_codes(kLiteralCodeBits);

}  // namespace relz::dcl
