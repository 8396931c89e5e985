#include "checks.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "archive/container.hpp"
#include "archive/recompress.hpp"
#include "relz/texture.hpp"

namespace relz::fuzz {
namespace {

/// Only a limit may stop it.
template <class Rewrite>
void check_rewrite(const Archive& archive, const Rewrite& rewrite) {
  try {
    const Bytes file = rewrite();
    require_same_entries(archive, Archive::open(Source::view(file), {}, archive.format()));
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit) throw;
  }
}

void check_rewrites(const Archive& archive, std::size_t choice) {
  const bool can_store = archive.catalog().container->can(Ability::store);
  if (choice % 4 == 3) return check_rewrite(archive, [&] { return archive.to_bytes(small_context()); });
  const RecompressOptions options{static_cast<RecompressOptions::Mode>(can_store ? choice % 4 : 0), 2};
  check_rewrite(archive, [&] {
    MemoryDraft draft;
    recompress_into(archive.catalog(), draft, options, small_context());
    return draft.take();
  });
}

}  // namespace

void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

const Context& small_context() {
  static const Context kContext{.threads = 1, .limits = {256 << 10, 1000, 1 << 20}};
  return kContext;
}

unsigned take_choice(ByteView& input) {
  if (input.empty()) return 0;
  const unsigned choice = input[0];
  input = input.subspan(1);
  return choice;
}

Codec codec_for(unsigned choice) {
  const unsigned variant = choice / 3;
  if (choice % 3 == 0) {
    const auto framing = static_cast<RefPack::Framing>(variant % 3);
    return RefPack{framing, variant / 3 % 2 != 0 && framing != RefPack::Framing::prefixed};
  }
  if (choice % 3 == 1) return Dcl{variant / 3 % 2 != 0, 1024U << variant % 3};
  return Lzss{.checksum = static_cast<Lzss::Checksum>(variant % 2), .filler = variant / 2 % 2 != 0};
}

void check_decoder(const Codec& codec, ByteView stream) {
  const auto decode_into = [&](Bytes& out) {
    const Result result = decode(codec, stream, out);
    require(result.read <= stream.size() && result.written <= out.size(), "counts stay within the buffers");
    return result;
  };
  const Result size = decoded_size(codec, stream);
  constexpr std::size_t kLargest = 1 << 20;
  Bytes roomy(std::min(size ? size.written : 8 * stream.size(), kLargest) + 2000);
  const Result first = decode_into(roomy);
  Bytes exact(first.written);
  const Result second = decode_into(exact);
  if (!first) return;
  require(size && size.written == first.written, "decoded_size() gives the size of a sound stream");
  require(second && second.read == first.read && std::equal(exact.begin(), exact.end(), roomy.begin()),
          "the room in the output does not change the result");
  if (exact.empty()) return;
  Bytes cramped(exact.size() - 1);
  require(!decode_into(cramped), "an output that is too small is an error");
}

void require_same_entries(const Archive& before, const Archive& after) {
  require(before.size() == after.size() && before.properties() == after.properties(),
          "a rewrite keeps the index");
  for (std::size_t index = 0; index < before.size(); ++index) {
    require(before.entry(index).name == after.entry(index).name, "a rewrite keeps the names");
    Bytes content;
    if (succeeds([&] { content = before.read(index, small_context()); })) {
      require(after.read(index) == content, "a rewrite keeps the contents");
    } else {
      require(before.read_stored(index) == after.read_stored(index), "a rewrite keeps what it cannot decode");
    }
  }
}

std::optional<Archive> check_container(ArchiveFormat format, ByteView file) {
  const Source source = Source::view(file);
  detect_archive(source);
  std::optional<Archive> archive;
  std::vector<Error> errors;
  if (!succeeds([&] {
        errors = archive.emplace(Archive::open(source, small_context(), format)).verify(small_context());
      })) {
    return std::nullopt;
  }
  archive->variant();
  if (archive->size() != 0) {
    require(archive->find(archive->entry(0).name).has_value(), "an entry is found by its name");
    require(archive->file_name(0).find_first_of("/\\") == std::string::npos, "a lone entry has no folder");
    if (format == ArchiveFormat::paa) succeeds([&] { to_png(read_picture(*archive, 0, small_context())); });
  }
  const bool sound = std::all_of(errors.begin(), errors.end(), [](const Error& error) {
    return error.code() == ErrorCode::bad_checksum && error.place().entry.empty();
  });
  if (sound) check_rewrites(*archive, file.size());
  return errors.empty() ? std::move(archive) : std::nullopt;
}

}  // namespace relz::fuzz
