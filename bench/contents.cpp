#include "contents.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "relz/archive.hpp"
#include "relz/formats.hpp"
#include "relz/stream.hpp"
#include "support/samples.hpp"
#include "support/tables.hpp"

namespace relz::bench {
namespace {

Contents contents_of(const Source& source) {
  const std::optional<Format> format = detect(source);
  if (!format || format->kind == Format::Kind::strings) return {source.head(source.size())};
  if (format->kind != Format::Kind::archive) {
    MemorySink sink;
    decompress_stream(source, sink);
    return {sink.take()};
  }
  const Archive archive = Archive::open(source);
  Contents contents;
  for (std::size_t index = 0; index < archive.size(); ++index) {
    const Compression kind = archive.entry(index).compression;
    if (kind == Compression::refpack || kind == Compression::lzss) contents.push_back(archive.read(index));
  }
  return contents;
}

void add_path(const std::filesystem::path& path, Contents& all) {
  if (std::filesystem::is_directory(path)) {
    for (const FolderEntry& entry : read_folder(path)) {
      if (!entry.link) add_path(path / entry.name, all);
    }
    return;
  }
  const Source source = Source::open(path);
  try {
    for (Bytes& content : contents_of(source)) {
      if (!content.empty()) all.push_back(std::move(content));
    }
  } catch (const Error& error) {
    std::fprintf(stderr, "skipped %s\n", printable(error.what()).c_str());
  }
}

/// A table, a large resource, and a thousand small ones.
Contents generated() {
  Contents all{test::sample_dbf(100'000), test::compressible(4'000'000, 1)};
  for (std::uint32_t seed = 0; seed < 1000; ++seed) all.push_back(test::compressible(100 + seed, seed));
  return all;
}

}  // namespace

Contents load_contents(std::span<char* const> paths) {
  Contents all = paths.empty() ? generated() : Contents{};
  try {
    for (const char* path : paths) add_path(to_path(path), all);
    if (!all.empty()) return all;
    std::fputs("There is nothing to compress in those files.\n", stderr);
  } catch (const Error& error) {
    std::fprintf(stderr, "%s\n", printable(error.what()).c_str());
  }
  std::exit(1);
}

std::size_t total_size(const Contents& contents) {
  std::size_t total = 0;
  for (const Bytes& content : contents) total += content.size();
  return total;
}

}  // namespace relz::bench
