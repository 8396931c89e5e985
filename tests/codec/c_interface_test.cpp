#include <utility>

#include "codec/codec_cases.hpp"
#include "relz/relz.h"

namespace relz::codec_test {
namespace {

TEST(CInterface, EachFlagSelectsItsOption) {
  struct Case {
    relz_codec codec;
    std::uint32_t flags;
    Codec options;
  };
  Bytes content = compressible(20'000, 1);
  std::fill_n(content.begin(), 10, ' ');
  for (const Case& each : std::vector<Case>{
           {RELZ_REFPACK, 0, RefPack{}},
           {RELZ_REFPACK, RELZ_REFPACK_PREFIXED, RefPack{RefPack::Framing::prefixed}},
           {RELZ_REFPACK, RELZ_REFPACK_EAR | RELZ_REFPACK_SMALL_WINDOW, RefPack{RefPack::Framing::ear, true}},
           {RELZ_DCL, 0, Dcl{}},
           {RELZ_DCL, RELZ_DCL_WINDOW_1024, Dcl{false, 1024}},
           {RELZ_DCL, RELZ_DCL_CODED_LITERALS | RELZ_DCL_WINDOW_2048, Dcl{true, 2048}},
           {RELZ_LZSS, 0, Lzss{}},
           {RELZ_LZSS, RELZ_LZSS_SIGNED | RELZ_LZSS_FILLER,
            Lzss{Lzss::Checksum::signed_bytes, false, true}}}) {
    Bytes stream(relz_compress_bound(each.codec, content.size(), each.flags));
    const relz_result packed = relz_compress(each.codec, content.data(), content.size(), stream.data(),
                                             stream.size(), 4, each.flags);
    ASSERT_EQ(packed.status, RELZ_OK);
    stream.resize(packed.written);
    EXPECT_TRUE(stream == compress(each.options, content, {.level = 4})) << each.flags;
    Bytes back(relz_decompressed_size(each.codec, stream.data(), stream.size(), each.flags).written);
    EXPECT_EQ(relz_decompress(each.codec, stream.data(), stream.size(), back.data(), back.size(), each.flags)
                  .status,
              RELZ_OK);
    EXPECT_TRUE(back == content);
  }
}

TEST(CInterface, ReportsWhereAnLzssBlockEnds) {
  const Bytes stream = from_hex("07 616263 0303 72030000 AABBCC");
  Bytes content(9);
  const relz_result result = relz_decompress(RELZ_LZSS, stream.data(), stream.size(), content.data(),
                                             content.size(), RELZ_LZSS_STOP_WHEN_FULL);
  EXPECT_EQ(result.status, RELZ_OK);
  EXPECT_EQ(result.read, 10U);
}

TEST(CInterface, RefusesWrongArguments) {
  Bytes room(100);
  for (const auto& wrong : std::vector<std::pair<relz_codec, std::uint32_t>>{
           {static_cast<relz_codec>(4), 0},
           {RELZ_DCL, 1U << 31},
           {RELZ_DCL, RELZ_LZSS_SIGNED},
           {RELZ_DCL, RELZ_DCL_WINDOW_1024 | RELZ_DCL_WINDOW_2048},
           {RELZ_REFPACK, RELZ_REFPACK_PREFIXED | RELZ_REFPACK_EAR}}) {
    EXPECT_EQ(relz_compress(wrong.first, "", 0, room.data(), room.size(), 6, wrong.second).status,
              RELZ_BAD_ARGUMENT);
    EXPECT_EQ(relz_decompress(wrong.first, "", 0, room.data(), room.size(), wrong.second).status,
              RELZ_BAD_ARGUMENT);
    EXPECT_EQ(relz_compress_bound(wrong.first, 10, wrong.second), 0U);
  }
  for (const int level : {0, 10})
    EXPECT_EQ(relz_compress(RELZ_DCL, "", 0, room.data(), room.size(), level, 0).status, RELZ_BAD_ARGUMENT);
  EXPECT_EQ(relz_decompress(RELZ_DCL, nullptr, 1, room.data(), room.size(), 0).status, RELZ_BAD_ARGUMENT);
  EXPECT_EQ(relz_compress(RELZ_LZSS, nullptr, 0, nullptr, 0, 6, 0).status, RELZ_OK);
  EXPECT_EQ(relz_compress_bound(RELZ_LZSS, ~std::size_t{0}, 0), 0U);
  EXPECT_STREQ(relz_status_text(RELZ_TRUNCATED), "the stream is truncated");
  EXPECT_STREQ(relz_version(), RELZ_VERSION);
}

}  // namespace
}  // namespace relz::codec_test
