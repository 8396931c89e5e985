// FAR archives: the reader, rewrites, and the writer with members cut from the input.
#include <algorithm>
#include <optional>
#include <utility>

#include "checks.hpp"
#include "relz/error.hpp"

using namespace relz;

namespace {

/// Adds to the archive, changes and removes, and requires that the result holds just that.
void check_edits(Archive archive, ByteView input) {
  while (!input.empty() && archive.size() < 32) {
    const unsigned choice = fuzz::take_choice(input);
    const ByteView name = input.first(std::min<std::size_t>(choice % 32, input.size()));
    input = input.subspan(name.size());
    const std::size_t wanted = std::size_t{4} * fuzz::take_choice(input);
    const ByteView content = input.first(std::min(wanted, input.size()));
    input = input.subspan(content.size());
    std::size_t index = archive.size() == 0 ? 0 : choice % archive.size();
    if (archive.size() != 0 && choice >= 224) {
      archive.remove(index);
      continue;
    }
    if (archive.size() != 0 && choice >= 192) {
      archive.replace(index, content, 1);
    } else if (!fuzz::succeeds([&] { index = archive.add(as_text(name), content, {}, 1); })) {
      continue;
    }
    fuzz::require(as_text(archive.read(index)) == as_text(content), "a member holds what it was given");
  }
  Bytes file;
  try {
    file = archive.to_bytes(fuzz::small_context());
  } catch (const Error& error) {
    if (error.code() == ErrorCode::limit || error.code() == ErrorCode::exists) return;
    throw;
  }
  const Archive result = Archive::open(Source::view(file));
  fuzz::require_same_entries(archive, result);
  fuzz::require(result.size() == 0 || result.variant() == archive.variant(), "an edit keeps the variant");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  if (!as_text(input).starts_with("FAR")) {
    constexpr Game kGames[] = {Game::far1a, Game::far1b, Game::far3};
    const Game game = kGames[fuzz::take_choice(input) % 3];
    check_edits(Archive::create(game), input);
    return 0;
  }
  std::optional<Archive> archive = fuzz::check_container(ArchiveFormat::far_archive, input);
  if (archive) check_edits(std::move(*archive), input.subspan(input.size() / 2));
  return 0;
}
