#include "stream/format.hpp"

#include <array>

namespace relz {
namespace {

constexpr std::array<const char*, 8> kStreamFormatNames = {
    "refpack", "refpack-prefixed", "ear", "dcl", "dbc", "lzss", "lzss-signed", "ear-zlib"};

}  // namespace

const char* to_string(StreamFormat format) noexcept {
  return kStreamFormatNames[static_cast<std::size_t>(format)];
}

std::optional<StreamFormat> parse_stream_format(std::string_view name) noexcept {
  for (std::size_t index = 0; index < kStreamFormatNames.size(); ++index) {
    if (name == kStreamFormatNames[index]) return static_cast<StreamFormat>(index);
  }
  return std::nullopt;
}

Codec codec_of(StreamFormat format) noexcept {
  switch (format) {
    case StreamFormat::refpack_prefixed: return RefPack{RefPack::Framing::prefixed};
    case StreamFormat::ear: return RefPack{RefPack::Framing::ear};
    case StreamFormat::dcl:
    case StreamFormat::dbc: return Dcl{};
    case StreamFormat::lzss: return Lzss{};
    case StreamFormat::lzss_signed: return Lzss{Lzss::Checksum::signed_bytes};
    default: return RefPack{};
  }
}

}  // namespace relz
