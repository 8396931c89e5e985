#include <algorithm>

#include "base/endian.hpp"
#include "codec/codec_cases.hpp"

namespace relz::codec_test {
namespace {

struct Pumped {
  Bytes output;
  std::size_t read = 0;
  Status status = Status::truncated;
};

/// Calls `step(src, dst, last)` with pieces of the given sizes until it ends or can take no more.
template <class Step>
Pumped pump(ByteView input, std::size_t in_piece, std::size_t out_piece, const Step& step) {
  Pumped done;
  Bytes room(out_piece);
  while (true) {
    const ByteView piece = input.subspan(done.read, std::min(in_piece, input.size() - done.read));
    const bool last = done.read + piece.size() == input.size();
    const Result result = step(piece, room, last);
    append(done.output, ByteView(room).first(result.written));
    done.read += result.read;
    done.status = result.status;
    if (result.status != Status::output_full && (result.status != Status::truncated || last)) return done;
  }
}

Pumped encode_in_pieces(Encoder encoder, ByteView content, std::size_t in_piece, std::size_t out_piece) {
  return pump(content, in_piece, out_piece,
              [&](ByteView src, MutableByteView dst, bool last) { return encoder.encode(src, dst, last); });
}

Pumped decode_in_pieces(ByteView stream, std::size_t in_piece, std::size_t out_piece) {
  DclDecoder decoder;
  return pump(stream, in_piece, out_piece,
              [&](ByteView src, MutableByteView dst, bool) { return decoder.decode(src, dst); });
}

TEST(Encoder, GivesTheSameBytesHoweverTheInputArrives) {
  for (const Variant& variant : kAllVariants) {
    const std::size_t chunk = std::holds_alternative<RefPack>(variant.codec) ? 1 << 20 : 1 << 17;
    for (const std::size_t size : {std::size_t{0}, std::size_t{300}, chunk, chunk + 777}) {
      const Bytes content = compressible(size, 1);
      const int level = size == chunk ? 1 : size > chunk ? 2 : 9;
      const Bytes whole = compress(variant.codec, content, {.level = level});
      for (const unsigned threads : {1U, 2U}) {
        const std::size_t piece = size <= 300 ? threads : threads == 1 ? 1001 : 65536;
        const Pumped streamed =
            encode_in_pieces(Encoder(variant.codec, {level, threads}, size), content, piece, piece);
        EXPECT_EQ(streamed.status, Status::ok);
        EXPECT_TRUE(streamed.output == whole) << variant.name << ", " << size;
      }
    }
  }
}

TEST(Encoder, RefusesASizeOtherThanTheHeaders) {
  for (const std::uint64_t declared : {9U, 11U}) {
    EXPECT_EQ(encode_in_pieces(Encoder(RefPack{}, {}, declared), noise(10, 1), 4, 100).status,
              Status::bad_size);
  }
  EXPECT_EQ(Encoder(RefPack{}, {}, std::uint64_t{1} << 32).encode({}, {}, false).status, Status::too_large);
  EXPECT_EQ(Encoder(Dcl{}, {.level = 0}).encode({}, {}, true).status, Status::bad_argument);
}

TEST(DclDecoder, TakesPiecesOfAnySize) {
  const Bytes content = compressible(40'000, 2);
  for (const bool coded : {false, true}) {
    Bytes stream = compress(Dcl{.coded_literals = coded}, content);
    const std::size_t end = stream.size();
    append(stream, noise(50, 3));
    for (const std::size_t in_piece : {1U, 3U, 700U, 100'000U}) {
      for (const std::size_t out_piece : {7U, 4096U, 4097U, 9000U, 100'000U}) {
        const Pumped streamed = decode_in_pieces(stream, in_piece, out_piece);
        EXPECT_EQ(streamed.status, Status::ok);
        EXPECT_EQ(streamed.read, end);
        EXPECT_TRUE(streamed.output == content) << in_piece << ", " << out_piece;
      }
    }
    EXPECT_EQ(decode_in_pieces(ByteView(stream).first(end - 1), 700, 1).status, Status::truncated);
  }
}

}  // namespace
}  // namespace relz::codec_test
