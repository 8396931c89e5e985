// Tells the stream formats apart by their content.
#pragma once

#include <optional>

#include "relz/context.hpp"
#include "relz/io.hpp"
#include "relz/stream.hpp"

namespace relz {

enum class Evidence {
  faint,    ///< Two bytes fit, as they do in many unrelated files. Good only for choosing an error.
  name,     ///< The extension says so, and the content says nothing else.
  content,  ///< A signature is there, or the stream decodes.
};

struct StreamMatch {
  StreamFormat format;
  Evidence evidence;
};

/// Formats without a signature are tried by decoding. Another EA codec counts as RefPack, whose reader names
/// it.
std::optional<StreamMatch> probe_stream(const Source& source, const Limits& limits);

/// Throws if `start` is that of EA data in a codec that relz does not read, and names the codec.
void refuse_other_ea_codec(ByteView start);

/// "ZL1" to "ZL9", and the zero after it.
bool has_ear_zlib_tag(ByteView start) noexcept;

}  // namespace relz
