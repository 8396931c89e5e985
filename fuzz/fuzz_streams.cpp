// Detection, and the files that hold one stream, .dbc among them.
#include <array>

#include "checks.hpp"
#include "relz/formats.hpp"
#include "relz/stream.hpp"

using namespace relz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array kNames = {"x", "x.dbc", "x.dbf", "x.qfs", "x.lzss", "x.dcl", "x.pbo", "x.paa"};
  ByteView input(data, size);
  const unsigned choice = fuzz::take_choice(input);
  const Source source = Source::view(input, kNames[choice % 8]);
  const Context& context = fuzz::small_context();
  fuzz::succeeds([&] { describe(source, context); });
  fuzz::succeeds([&] { static_cast<void>(verify(source, context)); });

  DecompressOptions options{.repair_header = (choice & 8) != 0};
  if (choice >= 128) options.format = static_cast<StreamFormat>(choice / 16 % 8);
  MemorySink sink;
  StreamResult result;
  if (!fuzz::succeeds([&] { result = decompress_stream(source, sink, options, context); })) return 0;
  fuzz::require(result.read <= input.size() && result.written == sink.take().size(), "the counts are true");
  return 0;
}
