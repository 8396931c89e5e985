// UTF-16LE and back. A lone surrogate crosses as the three bytes that UTF-8 would give it, so none is lost.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "relz/bytes.hpp"

namespace relz {

/// An odd last byte is ignored.
std::string from_utf16(ByteView units);
/// Nothing if the text is no UTF-8.
std::optional<Bytes> to_utf16(std::string_view text);

}  // namespace relz
