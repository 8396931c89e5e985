#include <algorithm>
#include <random>

#include "base/endian.hpp"
#include "codec/codec_cases.hpp"
#include "codec/dcl/format.hpp"

namespace relz::codec_test {
namespace {

/// Writes any items, also those that the encoder never does, and keeps what they should give.
class DclScript {
 public:
  DclScript(bool coded, unsigned low_bits) : coded_(coded), low_bits_(low_bits) {
    put(coded ? 1 : 0, 8);
    put(low_bits, 8);
  }

  void literal(std::uint8_t byte) {
    put(0, 1);
    const dcl::Code code = coded_ ? dcl::kLiteralCodes[byte] : dcl::Code{byte, 8};
    put(code.value, code.bits);
    content.push_back(byte);
  }

  void copy(unsigned length, unsigned distance) {
    std::size_t symbol = 15;
    while (length - dcl::kLengthBases[symbol] >= 1U << dcl::kLengthExtraBits[symbol]) --symbol;
    put(1, 1);
    put(dcl::kLengthCodes[symbol].value, dcl::kLengthCodes[symbol].bits);
    put(length - dcl::kLengthBases[symbol], dcl::kLengthExtraBits[symbol]);
    const unsigned low = length == 2 ? 2 : low_bits_;
    put(dcl::kDistanceCodes[(distance - 1) >> low].value, dcl::kDistanceCodes[(distance - 1) >> low].bits);
    put(distance - 1, low);
    for (unsigned i = 0; i < length && distance <= content.size(); ++i)
      content.push_back(content[content.size() - distance]);
  }

  Bytes finish() {
    put(0xFF01, 16);
    return stream_;
  }

  Bytes content;

 private:
  void put(unsigned value, unsigned count) {
    for (unsigned bit = 0; bit < count; ++bit, ++bits_) {
      if (bits_ % 8 == 0) stream_.push_back(0);
      stream_.back() = static_cast<std::uint8_t>(stream_.back() | (value >> bit & 1) << bits_ % 8);
    }
  }

  bool coded_;
  unsigned low_bits_;
  Bytes stream_;
  std::size_t bits_ = 0;
};

TEST(Dcl, HasThePublishedCodes) {
  const auto values = [](const auto& codes, std::size_t count) {
    std::vector<int> first;
    for (std::size_t symbol = 0; symbol < count; ++symbol) first.push_back(codes[symbol].value);
    return first;
  };
  EXPECT_EQ(values(dcl::kLengthCodes, 16),
            (std::vector{3, 5, 1, 6, 10, 2, 12, 20, 4, 24, 8, 48, 16, 32, 64, 0}));
  EXPECT_EQ(values(dcl::kDistanceCodes, 8), (std::vector{3, 13, 5, 25, 9, 17, 1, 62}));
  EXPECT_EQ(dcl::kDistanceCodes[63].value, 0);
  EXPECT_EQ(dcl::kLiteralCodes[0x20].value, 15);
  EXPECT_EQ(dcl::kLiteralCodes[0x30].value, 92);
  EXPECT_EQ(dcl::kLiteralCodes[0xFF].value, 0);
}

TEST(Dcl, MatchesTheKnownStreams) {
  const auto expect_both_ways = [](const Dcl& options, const char* digits, const std::string& content) {
    EXPECT_EQ(text_of(Dcl{}, from_hex(digits)), content);
    EXPECT_EQ(compress(options, as_bytes(content)), from_hex(digits));
  };
  expect_both_ways({}, "00 06 01 FF", "");
  expect_both_ways({}, "00 06 34 02 FE 01", "\x1A");
  expect_both_ways({.window = 1024}, "00 04 82 24 25 8F 80 7F", "AIAIAIAIAIAIA");
}

TEST(Dcl, NamesEachFault) {
  for (const char* header : {"02 06 01FF", "00 03 01FF", "00 07 01FF"}) {
    EXPECT_EQ(status_of(Dcl{}, from_hex(header)), Status::bad_header) << header;
  }
  EXPECT_EQ(status_of(Dcl{}, from_hex("00 06 01")), Status::truncated);
  EXPECT_EQ(encode(Dcl{.window = 512}, {}, {}).status, Status::bad_argument);
  DclScript script(false, 6);
  for (int i = 0; i < 4095; ++i) script.literal('a');
  script.copy(3, 4096);
  const Bytes too_far = script.finish();
  EXPECT_EQ(status_of(Dcl{}, too_far, 4098), Status::bad_distance);
  EXPECT_EQ(status_of(Dcl{}, too_far, 100'000), Status::bad_distance);
}

TEST(Dcl, DecodesEveryLengthAndDistanceInEveryMode) {
  std::mt19937 random(1);
  for (unsigned mode = 0; mode < 6; ++mode) {
    const unsigned window = 1024U << mode / 2;
    DclScript script(mode % 2 == 1, 4 + mode / 2);
    for (const std::uint8_t byte : noise(window, mode)) script.literal(byte);
    for (unsigned distance = 1; distance <= window; ++distance) {
      script.copy(3 + distance % 516, distance);
      script.copy(2, 1 + distance % 256);
      script.literal(static_cast<std::uint8_t>(random()));
    }
    const Bytes stream = script.finish();
    for (const bool portable : {false, true}) {
      const PortablePath path(portable);
      EXPECT_TRUE(decompress(Dcl{}, stream).content == script.content) << mode;
    }
  }
}

// The lanes of the parser never fall in step on these, and the shortest items fill its buffer the most.
TEST(Dcl, DecodesOneItemRepeated) {
  for (const unsigned length : {1U, 2U, 3U, 518U}) {
    DclScript script(true, 4);
    script.literal(' ');
    for (int i = 0; i < 12'000; ++i) length == 1 ? script.literal(' ') : script.copy(length, 1);
    const Bytes stream = script.finish();
    EXPECT_TRUE(decompress(Dcl{}, stream).content == script.content) << length;
  }
}

TEST(Dcl, LeavesTrailingBytesUnread) {
  for (const std::size_t size : {0U, 10U, 50'000U}) {
    Bytes stream = compress(Dcl{}, compressible(size, 1));
    const std::size_t end = stream.size();
    append(stream, noise(9000, 2));
    EXPECT_EQ(decompress(Dcl{}, stream).read, end);
  }
}

}  // namespace
}  // namespace relz::codec_test
