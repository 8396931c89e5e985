#include <algorithm>
#include <utility>

#include "base/endian.hpp"
#include "base/text.hpp"
#include "io/file_reader.hpp"
#include "io/source_file.hpp"
#include "io/system.hpp"
#include "relz/io.hpp"

namespace relz {
namespace {

class MemoryReader final : public Source::Reader {
 public:
  explicit MemoryReader(ByteView bytes) noexcept : bytes_(bytes) {}
  explicit MemoryReader(Bytes&& bytes) noexcept : owned_(std::move(bytes)), bytes_(owned_) {}

  void read(std::uint64_t offset, MutableByteView out) const override {
    std::copy_n(bytes_.data() + offset, out.size(), out.data());
  }

 private:
  Bytes owned_;
  ByteView bytes_;
};

// A short pipe stays in memory, so that it needs no folder for temporary files.
Source drain(const os::File& pipe) {
  constexpr std::size_t kMostInMemory = std::size_t{4} << 20;
  Bytes piece(std::size_t{64} << 10);
  const auto next = [&] { return ByteView(piece).first(pipe.read(piece)); };

  Bytes start;
  while (start.size() < kMostInMemory) {
    const ByteView got = next();
    if (got.empty()) return Source::own(std::move(start), pipe.name());
    append(start, got);
  }
  const auto copy = std::make_shared<const os::File>(os::File::scratch());
  std::uint64_t size = 0;
  for (ByteView got = start; !got.empty(); got = next()) {
    copy->write_at(size, got);
    size += got.size();
  }
  return {std::make_shared<FileReader>(copy, 0), size, pipe.name()};
}

}  // namespace

Source SourceFile::open(os::File opened, const std::filesystem::path& path) {
  const auto handle = std::make_shared<const os::File>(std::move(opened));
  const std::optional<os::FileStatus> status = handle->status();
  const auto extent = handle->extent();
  Source source =
      extent ? Source(std::make_shared<FileReader>(handle, extent->start), extent->size, handle->name())
             : drain(*handle);
  source.path_ = path;
  if (status && status->regular) {
    auto file = std::make_shared<SourceFile>();
    file->handle = handle;
    file->path = os::absolute_path(path);
    file->opened = file->expected = *status;
    source.file_ = std::move(file);
  }
  return source;
}

Source::Source(std::shared_ptr<const Reader> reader, std::uint64_t size, std::string name)
    : reader_(std::move(reader)), size_(size), name_(std::move(name)) {}

Source Source::open(const std::filesystem::path& path) {
  return SourceFile::open(os::File::open_for_reading(path), path);
}

Source Source::open(const std::filesystem::path& path, std::string name) {
  try {
    Source source = open(path);
    source.name_ = std::move(name);
    return source;
  } catch (const Error& error) {
    throw Error(error.code(), error.cause(), {std::move(name)}, error.system_code());
  }
}

Source Source::standard_input() { return SourceFile::open(os::File::standard_input(), {}); }

Source Source::derive(std::shared_ptr<const Reader> reader, std::uint64_t size, std::string name) const {
  return derive({std::move(reader), size, std::move(name)});
}

Source Source::derive(Source content) const {
  content.path_ = path_;
  content.file_ = file_;
  content.derived_ = true;
  return content;
}

Source Source::view(ByteView bytes, std::string name) {
  return {std::make_shared<MemoryReader>(bytes), bytes.size(), std::move(name)};
}

Source Source::own(Bytes bytes, std::string name) {
  const std::size_t size = bytes.size();
  return {std::make_shared<MemoryReader>(std::move(bytes)), size, std::move(name)};
}

void Source::require(std::uint64_t offset, std::uint64_t count) const {
  if (offset <= size_ && count <= size_ - offset) return;
  throw Error(ErrorCode::truncated,
              concat("the file is truncated: it has ", size_, " bytes, but should have ", count,
                     " more from byte ", offset),
              {name_});
}

void Source::read(std::uint64_t offset, MutableByteView out) const {
  require(offset, out.size());
  if (!out.empty()) reader_->read(offset, out);
}

Bytes Source::read(std::uint64_t offset, std::uint64_t count) const {
  require(offset, count);
  if (count > Bytes().max_size()) throw Error(ErrorCode::limit, "too large to hold in memory", {name_});
  Bytes bytes(static_cast<std::size_t>(count));
  read(offset, bytes);
  return bytes;
}

Bytes Source::head(std::uint64_t count) const { return read(0, std::min(count, size_)); }

}  // namespace relz
