#include "base/endian.hpp"
#include "codec/codec_cases.hpp"
#include "relz/error.hpp"

namespace relz::codec_test {
namespace {

constexpr Lzss kBlock{.stop_when_full = true};

/// `items` followed by the unsigned sum of `content`.
Bytes with_sum(const std::string& items, const std::string& content) {
  Bytes stream = from_hex(items);
  std::uint32_t sum = 0;
  for (const std::uint8_t byte : as_bytes(content)) sum += byte;
  append_le<std::uint32_t>(stream, sum);
  return stream;
}

void expect_block(const std::string& items, const std::string& content) {
  Bytes stream = with_sum(items, content);
  const std::size_t size = stream.size();
  stream.resize(size + 40, 0xEE);
  const Decoded block = decompress_lzss_block(stream, content.size(), Lzss::Checksum::unsigned_bytes);
  EXPECT_EQ(as_text(block.content), content);
  EXPECT_EQ(block.read, size);
}

void expect_both_forms(const std::string& items, const std::string& content) {
  EXPECT_EQ(text_of(Lzss{}, with_sum(items, content)), content);
  expect_block(items, content);
}

TEST(Lzss, DecodesLiteralsAndMatches) {
  EXPECT_EQ(text_of(Lzss{}, from_hex("07 616263 0303 72030000")), "abcabcabc");
  expect_both_forms("01 61 010F", std::string(19, 'a'));
  EXPECT_EQ(text_of(Lzss{}, {}), "");
  EXPECT_TRUE(compress(Lzss{}, {}).empty());
}

TEST(Lzss, ReadsSpacesBeforeTheStart) {
  expect_both_forms("02 1202 61", "     a");
  expect_both_forms("03 6162 0403", "ab  ab  ");
  expect_both_forms("00 EEF0", "   ");
  EXPECT_EQ(status_of(Lzss{}, with_sum("00 EFF0", "   ")), Status::bad_distance);
}

TEST(Lzss, AcceptsWhatTheGameAccepts) {
  expect_block("07 616263 030F", "abcabca");
  expect_both_forms("FF 616263", "abc");
  expect_both_forms("01 61 010E 0000", std::string(18, 'a') + "   ");
}

TEST(Lzss, TakesDistanceZeroFor4096) {
  std::string items = "0F 78797A61";
  for (int item = 4; item < 4 + 227; ++item) items += item % 8 == 0 ? "00 010F" : "010F";
  expect_both_forms(items + "0103 00 0000", "xyz" + std::string(4093, 'a') + "xyz");
}

TEST(Lzss, TellsTheChecksumsApart) {
  const Lzss is_signed{Lzss::Checksum::signed_bytes};
  const Bytes content = {0xFF, 0x01, 0x80};
  EXPECT_EQ(compress(Lzss{}, content), from_hex("07 FF0180 80010000"));
  EXPECT_EQ(compress(is_signed, content), from_hex("07 FF0180 80FFFFFF"));
  EXPECT_EQ(status_of(is_signed, compress(Lzss{}, content)), Status::bad_checksum);
  EXPECT_EQ(status_of(Lzss{}, compress(is_signed, content)), Status::bad_checksum);
  EXPECT_EQ(status_of(Lzss{Lzss::Checksum::either}, compress(is_signed, content)), Status::ok);
}

TEST(Lzss, WritesNoFlagByteWithoutAnItem) {
  EXPECT_EQ(compress(Lzss{}, bytes_of("abcdefgh")), with_sum("FF 6162636465666768", "abcdefgh"));
  EXPECT_EQ(compress(Lzss{}, bytes_of("abcdefgabc"), {.level = 9}),
            with_sum("7F 61626364656667 0700", "abcdefgabc"));
}

TEST(Lzss, UsesTheFillerOnlyOnRequest) {
  const std::string spaces(18, ' ');
  EXPECT_EQ(compress(Lzss{.filler = true}, as_bytes(spaces), {.level = 9}).size(), 7U);
  EXPECT_EQ(compress(Lzss{}, as_bytes(spaces), {.level = 9}), with_sum("01 20 010E", spaces));
}

TEST(Lzss, RefusesASizeThatTheBlockCannotGive) {
  const Bytes stream = with_sum("07 616263", "abc");
  EXPECT_EQ(status_of(kBlock, stream, 4), Status::truncated);
  try {
    decompress_lzss_block(stream, std::uint64_t{1} << 31, Lzss::Checksum::either);
    ADD_FAILURE();
  } catch (const Error& error) {
    EXPECT_EQ(error.cause(), describe(Status::bad_size));
  }
}

TEST(Lzss, PacksArraysFrom1024Bytes) {
  const Bytes raw = noise(1023, 1);
  EXPECT_EQ(write_array(raw), raw);
  const Bytes packed = noise(1024, 2);
  Bytes both = write_array(packed);
  EXPECT_EQ(both, compress(Lzss{}, packed));
  append(both, raw);
  const Decoded first = read_array(both, packed.size());
  EXPECT_EQ(first.content, packed);
  EXPECT_EQ(read_array(ByteView(both).subspan(first.read), raw.size()).content, raw);
  EXPECT_THROW(read_array(ByteView(raw).first(5), 6), Error);
}

}  // namespace
}  // namespace relz::codec_test
