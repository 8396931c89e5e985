// The LZSS decoder, with both stop rules.
#include <algorithm>

#include "checks.hpp"

using namespace relz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  const auto checksum = static_cast<Lzss::Checksum>(fuzz::take_choice(input) % 3);
  const std::size_t share = fuzz::take_choice(input);
  fuzz::check_decoder(Lzss{checksum}, input);

  // A fuzzer seldom finds a checksum, so the two rules are compared on what they wrote, whatever its sum.
  Bytes whole(9 * input.size());
  const Result by_input = decode(Lzss{checksum}, input, whole);
  Bytes block(by_input.written * share / 255);
  const Result by_output = decode(Lzss{checksum, true}, input, block);
  fuzz::require(by_output.read <= input.size() && by_output.written <= block.size(),
                "counts stay within the buffers");
  const auto is_decoded = [](const Result& result) {
    return result || result.status == Status::bad_checksum;
  };
  if (is_decoded(by_input) && is_decoded(by_output)) {
    fuzz::require(std::equal(block.begin(), block.end(), whole.begin()),
                  "both stop rules give the same bytes");
  }
  return 0;
}
