// Every codec at every level: what is encoded decodes, and level 9 is the smallest.
#include <algorithm>
#include <array>

#include "base/endian.hpp"
#include "checks.hpp"

using namespace relz;

namespace {

Bytes encode_in_pieces(const Codec& codec, ByteView content, int level, std::size_t step) {
  Encoder encoder(codec, {level}, content.size());
  Bytes stream;
  for (Bytes out(step);;) {
    const ByteView piece = content.first(std::min(step, content.size()));
    const Result result = encoder.encode(piece, out, piece.size() == content.size());
    content = content.subspan(result.read);
    append(stream, ByteView(out).first(result.written));
    if (result) return stream;
    fuzz::require(result.status == Status::truncated || result.status == Status::output_full,
                  "encoding succeeds");
  }
}

/// A short input with far copies in it: the fuzzer's inputs alone never fill a window.
Bytes stretched(ByteView input, unsigned choice) {
  Bytes content(input.begin(), input.end());
  if (choice < 248 || input.empty()) return content;
  constexpr std::array<std::size_t, 8> kWindows = {1024, 2048, 4078, 4096, 16383, 16384, 65536, 131072};
  content.resize(std::max(content.size(), kWindows[choice - 248] - 2 + input.size() % 5), input.back());
  append(content, input);
  return content;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  const Codec codec = fuzz::codec_for(fuzz::take_choice(input));
  const int level = static_cast<int>(fuzz::take_choice(input) % 9) + 1;
  const unsigned choice = fuzz::take_choice(input);
  const Bytes content = stretched(input, choice);

  Bytes room(encode_bound(codec, content.size()));
  const Result encoded = encode(codec, content, room, {level});
  fuzz::require(static_cast<bool>(encoded), "the bound suffices");
  const Bytes stream(room.data(), room.data() + encoded.written);
  const Decoded decoded = decompress(codec, stream);
  fuzz::require(decoded.content == content && decoded.read == stream.size(), "the stream gives the content");
  if (choice % 4 == 1) {
    fuzz::require(encode_in_pieces(codec, content, level, choice + 8) == stream,
                  "pieces give the same stream");
  } else if (choice % 4 == 2) {
    fuzz::require(compress(codec, content, {9}).size() <= stream.size(), "level 9 is the smallest");
  } else if (choice % 4 == 3 && !stream.empty()) {
    Bytes cramped(stream.size() - 1);
    fuzz::require(!encode(codec, content, cramped, {level}), "an output that is too small is an error");
  }
  return 0;
}
