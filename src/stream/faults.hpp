#pragma once

#include <cstdint>
#include <string>

#include "base/text.hpp"
#include "relz/error.hpp"

namespace relz {

/// Whether the input is to blame, and not the system, a limit or the caller.
inline bool is_bad_data(const Error& error) noexcept {
  const ErrorCode code = error.code();
  return code == ErrorCode::truncated || code == ErrorCode::corrupt || code == ErrorCode::bad_checksum ||
         code == ErrorCode::unknown_format;
}

inline std::string trailing_bytes_note(std::uint64_t count) {
  return concat("ignored ", count, count == 1 ? " byte" : " bytes", " after the end of the stream");
}

}  // namespace relz
