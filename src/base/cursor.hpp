#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "base/endian.hpp"
#include "base/text.hpp"
#include "relz/error.hpp"

namespace relz {

/// Reads fields in turn, and throws rather than pass the end.
class Cursor {
 public:
  /// `subject` names the bytes in an error: "the index".
  Cursor(ByteView bytes, const char* subject) noexcept : bytes_(bytes), subject_(subject) {}

  std::size_t position() const noexcept { return position_; }
  std::size_t left() const noexcept { return bytes_.size() - position_; }
  ByteView rest() const noexcept { return bytes_.subspan(position_); }

  ByteView take(std::uint64_t count) {
    if (count > left()) throw_truncated();
    const ByteView taken = bytes_.subspan(position_, static_cast<std::size_t>(count));
    position_ += taken.size();
    return taken;
  }

  std::uint8_t u8() { return take(1)[0]; }
  std::uint16_t u16() { return load_le<std::uint16_t>(take(2).data()); }
  std::uint32_t u32() { return load_le<std::uint32_t>(take(4).data()); }
  std::uint64_t u64() { return load_le<std::uint64_t>(take(8).data()); }
  std::uint32_t u32_be() { return load_be(take(4).data(), 4); }

  /// Bytes up to a zero, which is skipped.
  std::string_view c_string() {
    const std::size_t length = std::min(as_text(rest()).find('\0'), left());
    return as_text(take(length + 1).first(length));
  }

 private:
  [[noreturn]] void throw_truncated() const {
    throw Error(ErrorCode::truncated, concat(subject_, " is truncated"));
  }

  ByteView bytes_;
  const char* subject_;
  std::size_t position_ = 0;
};

}  // namespace relz
