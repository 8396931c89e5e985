#include "support/archives.hpp"

#include "base/endian.hpp"
#include "base/sha1.hpp"
#include "codec/zlib/zlib.hpp"
#include "relz/codec.hpp"

namespace relz::test {
namespace {

constexpr Effort kLeastEffort = {.level = 1};

class Layout {
 public:
  Layout& number(std::uint64_t value, std::size_t width) {
    bytes_.resize(bytes_.size() + width);
    return set(bytes_.size() - width, value, width);
  }
  Layout& word(std::uint64_t value) { return number(value, 4); }
  Layout& big_endian_word(std::uint64_t value) {
    return number(value >> 24, 1).number(value >> 16, 1).number(value >> 8, 1).number(value, 1);
  }
  Layout& zeros(std::size_t count) { return raw(Bytes(count)); }
  Layout& text(std::string_view letters) { return raw(as_bytes(letters)); }
  Layout& string(std::string_view letters) { return text(letters).zeros(1); }
  Layout& raw(ByteView more) {
    for (const std::uint8_t byte : more) bytes_.push_back(byte);
    return *this;
  }
  Layout& set(std::size_t at, std::uint64_t value, std::size_t width = 4) {
    for (std::size_t i = 0; i < width; ++i) bytes_[at + i] = static_cast<std::uint8_t>(value >> 8 * i);
    return *this;
  }

  std::size_t size() const { return bytes_.size(); }
  const Bytes& bytes() const { return bytes_; }

 private:
  Bytes bytes_;
};

std::vector<std::size_t> lay_out_data(Layout& file, const std::vector<RawResource>& resources) {
  std::vector<std::size_t> offsets;
  for (const RawResource& resource : resources) {
    offsets.push_back(resource.shares ? offsets[*resource.shares] : file.size());
    if (!resource.shares) file.raw(resource.stored);
  }
  return offsets;
}

void lay_out_array(Layout& file, ByteView content, std::size_t element_size) {
  file.word(content.size() / element_size).raw(write_array(content, kLeastEffort));
}

}  // namespace

RawResource stored_resource(std::uint64_t instance, ByteView content) {
  return {{1, 2, instance}, {content.begin(), content.end()}, content.size()};
}

RawResource refpack_resource(std::uint64_t instance, ByteView content) {
  return {{1, 2, instance}, compress(RefPack{}, content, kLeastEffort), content.size(), 0xFFFF};
}

RawResource prefixed_resource(std::uint64_t instance, ByteView content) {
  RawResource resource = refpack_resource(instance, content);
  resource.stored = Layout().word(resource.stored.size() + 4).raw(resource.stored).bytes();
  return resource;
}

RawResource zlib_resource(std::uint64_t instance, ByteView content) {
  return {{1, 2, instance}, zlib::compress(content, 1), content.size(), 0x5A42};
}

Bytes package_1(std::uint32_t minor_version, std::uint32_t index_minor,
                const std::vector<RawResource>& resources) {
  Layout file;
  file.text("DBPF").word(1).word(minor_version).zeros(84).set(0x20, 7).set(0x3C, index_minor);
  const std::vector<std::size_t> offsets = lay_out_data(file, resources);
  const auto key = [&](Layout& out, const ResourceKey& of) -> Layout& {
    return out.word(of.type).word(of.group).number(of.instance,
                                                   minor_version >= 1 && index_minor == 2 ? 8 : 4);
  };
  Layout index;
  Layout directory;
  for (std::size_t i = 0; i < resources.size(); ++i) {
    key(index, resources[i].key).word(offsets[i]).word(resources[i].stored.size());
    if (resources[i].method != 0) key(directory, resources[i].key).word(resources[i].size);
  }
  const bool has_directory = directory.size() != 0;
  if (has_directory)
    key(index, {0xE86B1EEF, 0xE86B1EEF, 0x286B1F03}).word(file.size()).word(directory.size());
  file.raw(directory.bytes()).set(0x24, resources.size() + (has_directory ? 1 : 0));
  return file.set(0x28, file.size()).set(0x2C, index.size()).raw(index.bytes()).bytes();
}

Bytes package_2(const PackageLayout& layout, const std::vector<RawResource>& resources) {
  Layout file;
  file.text(layout.dbbf ? "DBBF" : "DBPF").word(layout.major_version).word(layout.minor_version);
  file.zeros(layout.dbbf ? 108 : 84).set(0x24, resources.size()).set(layout.dbbf ? 0x34 : 0x3C, 3);
  const std::vector<std::size_t> offsets = lay_out_data(file, resources);
  Layout index;
  const auto words = [&index](const ResourceKey& key, std::uint32_t which) {
    if ((which & 1) != 0) index.word(key.type);
    if ((which & 2) != 0) index.word(key.group);
    if ((which & 4) != 0) index.word(key.instance >> 32);
  };
  index.word(layout.flags);
  if (!resources.empty()) words(resources[0].key, layout.flags);
  for (std::size_t i = 0; i < resources.size(); ++i) {
    const RawResource& resource = resources[i];
    words(resource.key, ~layout.flags);
    index.word(resource.key.instance).number(offsets[i], layout.dbbf ? 8 : 4);
    index.word(resource.stored.size() | (layout.dbbf || layout.short_records ? 0 : 0x8000'0000))
        .word(resource.size);
    if (!layout.short_records) index.number(resource.method, 2).number(1, 2);
  }
  file.set(layout.dbbf ? 0x28 : 0x2C, index.size()).set(layout.dbbf ? 0x38 : 0x40, file.size());
  return file.raw(index.bytes()).bytes();
}

RawFile stored_file(std::string name, std::string_view content) {
  return {std::move(name), {content.begin(), content.end()}};
}

RawFile lzss_file(std::string name, ByteView content) {
  return {std::move(name), compress(Lzss{}, content, kLeastEffort), "srpC", content.size()};
}

Bytes pbo_of(const std::optional<Properties>& properties, const std::vector<RawFile>& files) {
  Layout file;
  if (properties) {
    file.zeros(1).text("sreV").zeros(16);
    for (const auto& property : *properties) file.string(property.first).string(property.second);
    file.zeros(1);
  }
  for (const RawFile& entry : files) {
    file.string(entry.name).text(entry.method).zeros(4 - entry.method.size());
    file.word(entry.size).word(0).word(entry.time).word(entry.stored.size());
  }
  file.zeros(21);
  for (const RawFile& entry : files) file.raw(entry.stored);
  return file.bytes();
}

Bytes with_sha1(Bytes pbo) {
  const Sha1::Digest digest = sha1_of(pbo);
  pbo.push_back(0);
  append(pbo, digest);
  return pbo;
}

Bytes big_of(const std::vector<RawFile>& files) {
  std::size_t offset = 16;
  for (const RawFile& entry : files) offset += 9 + entry.name.size();
  Layout file;
  file.text("BIGF").word(0).big_endian_word(files.size()).big_endian_word(offset);
  for (const RawFile& entry : files) {
    file.big_endian_word(offset).big_endian_word(entry.stored.size()).string(entry.name);
    offset += entry.stored.size();
  }
  for (const RawFile& entry : files) file.raw(entry.stored);
  return file.set(4, file.size()).bytes();
}

Bytes signed_lzss(ByteView content) {
  return compress(Lzss{.checksum = Lzss::Checksum::signed_bytes}, content, kLeastEffort);
}

Bytes texture_of(const TextureLayout& layout, const std::vector<RawMipmap>& mipmaps) {
  Layout file;
  if (layout.type != 0) file.number(layout.type, 2);
  if (!layout.swizzle.empty()) file.text("GGATZIWS").word(4).raw(layout.swizzle);
  const std::size_t table = file.size() + 12;
  if (layout.offsets) file.text("GGATSFFO").word(64).zeros(64);
  file.number(layout.palette.size() / 3, 2).raw(layout.palette);
  for (std::size_t i = 0; i < mipmaps.size(); ++i) {
    if (layout.offsets) file.set(table + 4 * i, file.size());
    if (mipmaps[i].marked) file.number(1234, 2).number(8765, 2);
    file.number(mipmaps[i].width, 2).number(mipmaps[i].height, 2);
    file.number(mipmaps[i].stored.size(), 3).raw(mipmaps[i].stored);
  }
  return file.zeros(6).bytes();
}

Bytes model_of(ByteView uv, ByteView selected_faces, ByteView mass) {
  Layout file;
  file.text("ODOL").word(7).word(1).word(0);
  lay_out_array(file, uv, 8);
  file.word(1).text("one position").word(0).zeros(48).word(1).string("a.paa").word(0).word(0);
  file.word(1).word(0).zeros(6).number(3, 1).zeros(6).word(1).zeros(18);  // A face and a section.
  file.word(1).string("turret");
  lay_out_array(file, selected_faces, 2);
  file.zeros(21).word(1).string("class").string("house");
  file.word(1).word(0).word(1).zeros(12).zeros(12).word(1).string("proxy").zeros(56);  // A frame and a proxy.
  lay_out_array(file.zeros(4 + 150), mass, 4);
  return file.zeros(28).bytes();
}

}  // namespace relz::test
