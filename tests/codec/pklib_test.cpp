// Cross builds have no libstorm.
#ifdef RELZ_HAVE_LIBSTORM
#include "support/pklib.hpp"

#include "codec/codec_cases.hpp"

namespace relz::codec_test {
namespace {

TEST(Pklib, DecodesOurStreams) {
  const Bytes content = compressible(150'000, 1);
  for (const Variant& variant : kAllVariants) {
    if (!std::holds_alternative<Dcl>(variant.codec)) continue;
    for (const int level : {1, 6, 9}) {
      Bytes back(content.size() + 1);
      back.resize(test::call_pklib(SCompExplode, compress(variant.codec, content, {.level = level}), back));
      EXPECT_TRUE(back == content) << variant.name << ", level " << level;
    }
  }
}

TEST(Pklib, WritesStreamsThatWeDecode) {
  // It picks the window by the input's size.
  for (const std::size_t size : {1000U, 2500U, 150'000U}) {
    const Bytes content = compressible(size, 2);
    Bytes stream(2 * size);
    stream.resize(test::call_pklib(SCompImplode, content, stream));
    EXPECT_LT(stream.size(), size);
    EXPECT_TRUE(decompress(Dcl{}, stream).content == content) << size;
  }
}

}  // namespace
}  // namespace relz::codec_test
#endif
