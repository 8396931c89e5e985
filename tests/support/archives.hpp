// Archives laid out by the formats' descriptions, not by the library's writers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "relz/archive.hpp"

namespace relz::test {

struct RawResource {
  ResourceKey key;
  Bytes stored{};
  std::size_t size = 0;
  /// As in DBPF 2. In version 1, anything but 0 gives a row in DIR.
  std::uint16_t method = 0;
  /// An earlier resource whose data serves for this one too.
  std::optional<std::size_t> shares{};
};

/// Of type 1 and group 2, and compressed as poorly as can be, at level 1.
RawResource stored_resource(std::uint64_t instance, ByteView content);
RawResource refpack_resource(std::uint64_t instance, ByteView content);
RawResource prefixed_resource(std::uint64_t instance, ByteView content);
RawResource zlib_resource(std::uint64_t instance, ByteView content);

Bytes package_1(std::uint32_t minor_version, std::uint32_t index_minor,
                const std::vector<RawResource>& resources);

struct PackageLayout {
  std::uint32_t major_version = 2;
  std::uint32_t minor_version = 1;
  std::uint32_t flags = 0;
  bool dbbf = false;
  /// Without the compression field.
  bool short_records = false;
};

Bytes package_2(const PackageLayout& layout, const std::vector<RawResource>& resources);

struct RawFile {
  std::string name;
  Bytes stored{};
  /// As on disk: "srpC".
  std::string method{};
  std::size_t size = 0;
  std::uint32_t time = 0;
};

RawFile stored_file(std::string name, std::string_view content);
RawFile lzss_file(std::string name, ByteView content);

/// Without a trailer.
Bytes pbo_of(const std::optional<Properties>& properties, const std::vector<RawFile>& files);
Bytes with_sha1(Bytes pbo);
Bytes big_of(const std::vector<RawFile>& files);

struct RawMipmap {
  std::uint16_t width = 0;
  std::uint16_t height = 0;
  Bytes stored{};
  /// Palette textures: the mark that says LZSS.
  bool marked = false;
};

Bytes signed_lzss(ByteView content);

struct TextureLayout {
  /// 0 for none.
  std::uint16_t type = 0;
  Bytes swizzle{};
  Bytes palette{};
  bool offsets = true;
};

Bytes texture_of(const TextureLayout& layout, const std::vector<RawMipmap>& mipmaps);

/// One level of detail with one selection. The sizes are multiples of 8.
Bytes model_of(ByteView uv, ByteView selected_faces, ByteView mass);

}  // namespace relz::test
