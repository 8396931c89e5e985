// BIG archives: the reader, rewrites, and edits with bytes of the input.
#include <algorithm>
#include <optional>

#include "checks.hpp"

using namespace relz;

namespace {

void check_edit(Archive& archive, ByteView input) {
  const ByteView content = input.last(std::min<std::size_t>(input.back(), input.size()));
  const std::size_t choice = input.size();
  if (archive.size() != 0 && choice % 3 == 0) archive.remove(choice % archive.size());
  if (archive.size() != 0 && choice % 3 == 1) archive.replace(choice % archive.size(), content, 1);
  const Compression kind = choice % 2 == 0 ? Compression::stored : Compression::refpack;
  fuzz::succeeds([&] { archive.add(as_text(input.last(choice % 8)), content, kind, 1); });
  const Bytes file = archive.to_bytes(fuzz::small_context());
  const Archive result = Archive::open(Source::view(file), {}, ArchiveFormat::big);
  fuzz::require(result.size() == archive.size() && result.variant() == archive.variant(),
                "an edit keeps the index");
  for (std::size_t index = 0; index < result.size(); ++index) {
    fuzz::require(result.entry(index).name == archive.entry(index).name &&
                      result.read_stored(index) == archive.read_stored(index),
                  "each member is written as it was given");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const ByteView input(data, size);
  std::optional<Archive> archive = fuzz::check_container(ArchiveFormat::big, input);
  try {
    if (archive) check_edit(*archive, input);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit) throw;
  }
  return 0;
}
