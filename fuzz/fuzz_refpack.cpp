// The RefPack decoder, in each framing.
#include "checks.hpp"

using namespace relz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  const RefPack codec{static_cast<RefPack::Framing>(fuzz::take_choice(input) % 3)};
  fuzz::check_decoder(codec, input);
  return 0;
}
