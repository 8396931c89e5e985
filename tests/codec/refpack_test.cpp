#include <algorithm>

#include "base/endian.hpp"
#include "codec/codec_cases.hpp"

namespace relz::codec_test {
namespace {

TEST(RefPack, DecodesEachCommand) {
  EXPECT_EQ(text_of(RefPack{}, from_hex("10FB 000000 FC")), "");
  EXPECT_EQ(text_of(RefPack{}, from_hex("10FB 000007 E0 61626364 FF 656667")), "abcdefg");
  EXPECT_EQ(text_of(RefPack{}, from_hex("10FB 000007 0A01 6162 FC")), "abababa");
  EXPECT_EQ(text_of(RefPack{}, from_hex("10FB 000008 81C002 616263 FC")), "abcabcab");
  EXPECT_EQ(text_of(RefPack{}, from_hex("10FB 000405 CD0000FF 61 FC")), std::string(1029, 'a'));
}

TEST(RefPack, ReadsEveryHeader) {
  for (const char* header :
       {"10FB 000001", "50FB 000001", "11FB ABCDEF 000001", "51FB 000000 000001", "90FB 00000001",
        "D0FB 00000001", "91FB 12345678 00000001", "D1FB 00000000 00000001"}) {
    EXPECT_EQ(text_of(RefPack{}, from_hex(header + std::string("FD 78"))), "x") << header;
  }
  EXPECT_EQ(text_of(RefPack{RefPack::Framing::prefixed}, from_hex("07000000 10FB 000001 FD78")), "x");
  EXPECT_EQ(text_of(RefPack{RefPack::Framing::ear}, from_hex("45415200 01000000 10FB 000001 FD78")), "x");
  for (const char* other : {"30FB 000000 FC", "46FB 000000 FC", "10FA 000000 FC"}) {
    EXPECT_EQ(status_of(RefPack{}, from_hex(other)), Status::bad_header) << other;
  }
  EXPECT_EQ(status_of(RefPack{RefPack::Framing::ear}, from_hex("45414200 00000000 10FB000000FC")),
            Status::bad_header);
}

TEST(RefPack, ToleratesAMissingStopAndPadding) {
  EXPECT_EQ(text_of(RefPack{}, from_hex("10FB 000004 E0 61626364")), "abcd");
  EXPECT_EQ(decompress(RefPack{}, from_hex("10FB 000001 FD78 FCFCFC")).read, 7U);
}

TEST(RefPack, NamesEachFault) {
  EXPECT_EQ(status_of(RefPack{}, from_hex("10FB 000004 0101 61 FC")), Status::bad_distance);
  EXPECT_EQ(status_of(RefPack{}, from_hex("10FB 000002 FD61")), Status::bad_size);
  EXPECT_EQ(status_of(RefPack{}, from_hex("10FB 000001 FE6162")), Status::bad_size);
  EXPECT_EQ(status_of(RefPack{}, from_hex("10FB 000004 E0 6162")), Status::truncated);
  EXPECT_EQ(status_of(RefPack{}, from_hex("10FB 000002 FE6162"), 1), Status::output_full);
  EXPECT_EQ(decoded_size(RefPack{}, from_hex("90FB FFFFFFFF FC")).status, Status::bad_size);
}

TEST(RefPack, WritesEachFraming) {
  const Bytes content = bytes_of("x");
  EXPECT_EQ(compress(RefPack{}, {}), from_hex("10FB 000000 FC"));
  EXPECT_EQ(compress(RefPack{.small_window = true}, content), from_hex("50FB 000001 FD78"));
  EXPECT_EQ(compress(RefPack{RefPack::Framing::prefixed}, content), from_hex("0B000000 10FB 000001 FD78"));
  EXPECT_EQ(compress(RefPack{RefPack::Framing::ear}, content),
            from_hex("45415200 01000000 10FB 000001 FD78"));
}

TEST(RefPack, SizesWidenAt16MiB) {
  const Bytes zeros(1 << 24);
  const auto header = [](const Bytes& stream) { return Bytes(stream.begin(), stream.begin() + 5); };
  EXPECT_EQ(header(compress(RefPack{}, ByteView(zeros).subspan(1), {.level = 1})), from_hex("10FB FFFFFF"));
  EXPECT_EQ(header(expect_round_trip({"wide", RefPack{}}, zeros, 1)), from_hex("90FB 010000"));
  EXPECT_EQ(encode(RefPack{RefPack::Framing::prefixed}, zeros, {}).status, Status::too_large);
  EXPECT_EQ(encode(RefPack{RefPack::Framing::prefixed, true}, {}, {}).status, Status::bad_argument);
}

TEST(RefPack, ReachesToTheEndOfItsWindowAndNoFarther) {
  const auto repeat_is_found = [](RefPack options, std::size_t period, int level) {
    Bytes content = noise(period, 1);
    append(content, noise(500, 1));
    return expect_round_trip({"refpack", options}, content, level).size() < period + period / 112 + 250;
  };
  for (const int level : {6, 9}) {
    EXPECT_TRUE(repeat_is_found({}, 131072, level));
    EXPECT_FALSE(repeat_is_found({}, 131073, level));
    EXPECT_TRUE(repeat_is_found({.small_window = true}, 16383, level));
    EXPECT_FALSE(repeat_is_found({.small_window = true}, 16384, level));
  }
  EXPECT_FALSE(repeat_is_found({.small_window = true}, 16384, 1));
}

}  // namespace
}  // namespace relz::codec_test
