// Sixteen bytes at a time, with what every x86-64 and ARM64 CPU has, and WebAssembly.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/cpu.hpp"
#include "base/wasm.hpp"

#if defined(RELZ_X86_64)
#include <emmintrin.h>
#elif defined(RELZ_ARM64)
#include <arm_neon.h>
#endif

namespace relz::table {

inline constexpr std::size_t kLanes = 16;

struct PortableLanes {
  std::array<std::uint8_t, kLanes> bytes;

  template <class Operation>
  PortableLanes with(PortableLanes other, Operation operation) const noexcept {
    for (std::size_t i = 0; i < kLanes; ++i)
      other.bytes[i] = static_cast<std::uint8_t>(operation(bytes[i], other.bytes[i]));
    return other;
  }
  PortableLanes operator&(PortableLanes b) const noexcept {
    return with(b, [](auto x, auto y) { return x & y; });
  }
  PortableLanes operator|(PortableLanes b) const noexcept {
    return with(b, [](auto x, auto y) { return x | y; });
  }
  PortableLanes operator-(PortableLanes b) const noexcept {
    return with(b, [](auto x, auto y) { return x - y; });
  }
  PortableLanes least(PortableLanes b) const noexcept {
    return with(b, [](auto x, auto y) { return std::min(x, y); });
  }
};

#if defined(RELZ_X86_64)
struct VectorLanes {
  __m128i bytes;

  VectorLanes operator&(VectorLanes b) const noexcept { return {_mm_and_si128(bytes, b.bytes)}; }
  VectorLanes operator|(VectorLanes b) const noexcept { return {_mm_or_si128(bytes, b.bytes)}; }
  VectorLanes operator-(VectorLanes b) const noexcept { return {_mm_sub_epi8(bytes, b.bytes)}; }
  VectorLanes least(VectorLanes b) const noexcept { return {_mm_min_epu8(bytes, b.bytes)}; }
};
#elif defined(RELZ_ARM64)
struct VectorLanes {
  uint8x16_t bytes;

  VectorLanes operator&(VectorLanes b) const noexcept { return {vandq_u8(bytes, b.bytes)}; }
  VectorLanes operator|(VectorLanes b) const noexcept { return {vorrq_u8(bytes, b.bytes)}; }
  VectorLanes operator-(VectorLanes b) const noexcept { return {vsubq_u8(bytes, b.bytes)}; }
  VectorLanes least(VectorLanes b) const noexcept { return {vminq_u8(bytes, b.bytes)}; }
};
#elif defined(RELZ_WASM_SIMD)
struct VectorLanes {
  v128_t bytes;

  VectorLanes operator&(VectorLanes b) const noexcept { return {wasm_v128_and(bytes, b.bytes)}; }
  VectorLanes operator|(VectorLanes b) const noexcept { return {wasm_v128_or(bytes, b.bytes)}; }
  VectorLanes operator-(VectorLanes b) const noexcept { return {wasm_i8x16_sub(bytes, b.bytes)}; }
  VectorLanes least(VectorLanes b) const noexcept { return {wasm_u8x16_min(bytes, b.bytes)}; }
};
#else
using VectorLanes = PortableLanes;
#endif

template <class Lanes>
Lanes load_lanes(const std::uint8_t* at) noexcept {
  Lanes lanes;
  std::memcpy(&lanes.bytes, at, kLanes);
  return lanes;
}

template <class Lanes>
void store_lanes(std::uint8_t* at, Lanes lanes) noexcept {
  std::memcpy(at, &lanes.bytes, kLanes);
}

template <class Lanes>
Lanes fill_lanes(std::uint8_t byte) noexcept {
  Lanes lanes;
  std::memset(&lanes.bytes, byte, kLanes);
  return lanes;
}

#ifdef RELZ_WASM_SIMD
template <>
inline VectorLanes fill_lanes<VectorLanes>(std::uint8_t byte) noexcept {
  return {wasm::held(wasm_u8x16_splat(byte))};
}
#endif

}  // namespace relz::table
