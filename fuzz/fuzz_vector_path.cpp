// The vector path against the portable one, decoding any bytes and encoding them.
#include <tuple>

#include "base/cpu.hpp"
#include "checks.hpp"

using namespace relz;

namespace {

auto run_on_path(bool portable, const Codec& codec, int level, ByteView input) {
  force_portable_path(portable);
  Bytes content(16 * input.size() + 1100);
  const Result result = decode(codec, input, content);
  // After a fault the counts are only rough, but LZSS has written all when it comes to the checksum.
  const bool decoded = result || result.status == Status::bad_checksum;
  content.resize(decoded ? result.written : 0);
  return std::tuple(result.status, decoded ? result.read : 0, content, compress(codec, input, {level}));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  const Codec codec = fuzz::codec_for(fuzz::take_choice(input));
  const int level = static_cast<int>(fuzz::take_choice(input) % 9) + 1;
  fuzz::require(run_on_path(true, codec, level, input) == run_on_path(false, codec, level, input),
                "both paths give the same result");
  return 0;
}
