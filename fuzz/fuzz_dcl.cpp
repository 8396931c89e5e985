// The DCL decoder, whole and streamed.
#include <algorithm>

#include "base/endian.hpp"
#include "checks.hpp"

using namespace relz;

namespace {

/// Each piece of input and output has a buffer of its own, so that the sanitizer sees any step past it.
Status decode_in_pieces(ByteView stream, std::size_t in_step, std::size_t out_step, Decoded& decoded) {
  DclDecoder decoder;
  for (;;) {
    const ByteView rest = stream.subspan(decoded.read);
    const Bytes piece(rest.data(), rest.data() + std::min(in_step, rest.size()));
    Bytes out(out_step);
    const Result result = decoder.decode(piece, out);
    fuzz::require(result.read <= piece.size() && result.written <= out.size(),
                  "counts stay within the buffers");
    decoded.read += result.read;
    append(decoded.content, ByteView(out).first(result.written));
    const bool wants_more = result.status == Status::truncated && decoded.read < stream.size();
    if (!wants_more && result.status != Status::output_full) return result.status;
    fuzz::require(result.read + result.written != 0, "each call makes progress");
  }
}

std::size_t step_for(std::size_t choice) { return choice < 128 ? choice + 1 : (choice - 127) * 130; }

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  const std::size_t in_step = step_for(fuzz::take_choice(input));
  const std::size_t out_step = step_for(fuzz::take_choice(input));
  fuzz::check_decoder(Dcl{}, input);

  Decoded streamed;
  const Status status = decode_in_pieces(input, in_step, out_step, streamed);
  Bytes whole(streamed.content.size() + 2000);
  const Result result = decode(Dcl{}, input, whole);
  fuzz::require(static_cast<bool>(result) == (status == Status::ok), "streaming takes the same streams");
  whole.resize(result.written);
  fuzz::require(!result || (whole == streamed.content && result.read == streamed.read),
                "streaming gives the same");
  return 0;
}
