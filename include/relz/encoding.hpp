// The encodings of text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "relz/api.h"
#include "relz/bytes.hpp"

namespace relz {

enum class Encoding { cp1252, cp850, cp437, cp860, latin1, utf8 };

/// "cp1252", "cp850", "cp437", "cp860", "latin-1" or "utf-8".
RELZ_API const char* to_string(Encoding encoding) noexcept;

/// Takes those names and their usual aliases, in any case. Throws ErrorCode::bad_argument.
RELZ_API Encoding parse_encoding(std::string_view name);

/// Appends `raw` as valid UTF-8. No byte is lost: the five that cp1252 leaves undefined become the control
/// characters of the same number, and bytes that break UTF-8 are read as cp1252.
RELZ_API void append_text(std::string& out, ByteView raw, Encoding encoding);

/// A text file, or its start, as valid UTF-8: from UTF-8, UTF-16 or else cp1252. Nothing if it is no text.
RELZ_API std::optional<std::string> readable_text(ByteView content);

}  // namespace relz
