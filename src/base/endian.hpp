// Unchecked loads and stores at any alignment.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "relz/bytes.hpp"

namespace relz {

static_assert(std::endian::native == std::endian::little, "relz needs a little-endian CPU");

template <class Integer>
Integer load_le(const std::uint8_t* at) noexcept {
  Integer value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

template <class Integer>
void store_le(std::uint8_t* at, std::type_identity_t<Integer> value) noexcept {
  std::memcpy(at, &value, sizeof value);
}

inline std::uint32_t load_be(const std::uint8_t* at, std::size_t width) noexcept {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < width; ++i) value = value << 8 | at[i];
  return value;
}

/// Compilers turn this form into one load and one byte swap.
inline std::uint32_t load_be32(const std::uint8_t* at) noexcept {
  const auto value = load_le<std::uint32_t>(at);
  return value << 24 | (value & 0xFF00) << 8 | (value >> 8 & 0xFF00) | value >> 24;
}

inline void append(Bytes& out, ByteView bytes) { out.insert(out.end(), bytes.begin(), bytes.end()); }

template <class Integer>
void append_le(Bytes& out, std::type_identity_t<Integer> value) {
  out.resize(out.size() + sizeof value);
  store_le<Integer>(out.data() + out.size() - sizeof value, value);
}

}  // namespace relz
