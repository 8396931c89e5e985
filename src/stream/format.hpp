#pragma once

#include "relz/codec.hpp"
#include "relz/stream.hpp"

namespace relz {

/// The format's codec, with the options that every reader accepts. Not for StreamFormat::ear_zlib.
Codec codec_of(StreamFormat format) noexcept;

inline bool is_lzss(StreamFormat format) noexcept {
  return format == StreamFormat::lzss || format == StreamFormat::lzss_signed;
}

/// The tag and the content's size that start an EAR file and its siblings.
inline constexpr std::size_t kEarWrapperSize = 8;

}  // namespace relz
