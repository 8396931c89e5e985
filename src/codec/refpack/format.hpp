// RefPack: a header, then commands. A command appends its literals, which follow it, and then copies.
//
//   first byte  bits                                 literals  length   distance
//   00-7F       0DDLLLPP DDDDDDDD                    P         L + 3    D + 1
//   80-BF       10LLLLLL PPDDDDDD DDDDDDDD           P         L + 4    D + 1
//   C0-DF       110DLLPP DDDDDDDD DDDDDDDD LLLLLLLL  P         L + 5    D + 1
//   E0-FB       111PPPPP                             4P + 4
//   FC-FF       111111PP                             P, then stop
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace relz::refpack {

struct CopyCommand {
  unsigned first_byte;
  unsigned size;
  unsigned min_length;
  unsigned max_length;
  unsigned max_distance;
};

inline constexpr CopyCommand kShortCopy{0x00, 2, 3, 10, 1024};
inline constexpr CopyCommand kMediumCopy{0x80, 3, 4, 67, 16384};
inline constexpr CopyCommand kLongCopy{0xC0, 4, 5, 1028, 131072};

inline constexpr unsigned kFirstRunByte = 0xE0;
inline constexpr unsigned kFirstStopByte = 0xFC;
/// A literal run holds a multiple of this; the rest ride on the next copy or the stop.
inline constexpr unsigned kRunUnit = 4;
inline constexpr unsigned kLongestRun = 112;

// The header is flags, kMagic, an optional field that nobody reads, and the content's size, big-endian.
inline constexpr std::uint8_t kMagic = 0xFB;
inline constexpr std::uint8_t kFixedFlagsMask = 0x3E;
inline constexpr std::uint8_t kFixedFlags = 0x10;
inline constexpr std::uint8_t kExtraFieldFlag = 0x01;
inline constexpr std::uint8_t kSmallWindowFlag = 0x40;
inline constexpr std::uint8_t kWideFieldsFlag = 0x80;

/// The farthest that the games' own encoders reach under kSmallWindowFlag.
inline constexpr unsigned kSmallWindow = 16383;
inline constexpr std::uint64_t kLargestNarrowSize = 0xFFFFFF;
inline constexpr std::uint64_t kLargestSize = 0xFFFFFFFF;

inline constexpr std::size_t kPrefixSize = 4;
inline constexpr std::string_view kEarTag{"EAR\0", 4};
inline constexpr std::size_t kEarSize = 8;
inline constexpr std::size_t kLongestWrittenHeader = kEarSize + 6;

}  // namespace relz::refpack
