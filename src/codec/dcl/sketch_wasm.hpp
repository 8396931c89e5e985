// Sketch::finish() for WebAssembly, whose vectors cannot shift each lane by a count of its own. A product
// with a power of two does that to the left, so each field is moved up to a fixed place and taken from there.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/wasm.hpp"
#include "codec/dcl/sketch.hpp"

#ifdef RELZ_WASM_SIMD
namespace relz::dcl {

/// Reads and writes up to three items more.
inline void finish_by_products(const std::uint32_t* sketches, const std::uint32_t* bits, std::size_t count,
                               Item* items) noexcept {
  const auto each = [](std::uint32_t value) { return wasm::held(wasm_u32x4_splat(value)); };
  const v128_t one = each(1);
  const v128_t seven = each(7);
  const v128_t nibble = each(15);
  const v128_t byte = each(255);
  const v128_t powers = wasm::held(wasm_u8x16_const(1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0));
  const v128_t lowest_bytes = wasm::held(wasm_u32x4_const(0, 0x04040404, 0x08080808, 0x0C0C0C0C));
  const v128_t byte_starts = each(0x18100800);
  const auto two_to = [&](v128_t exponent) {
    return wasm_i8x16_swizzle(powers,
                              wasm_i8x16_sub(wasm_i8x16_swizzle(exponent, lowest_bytes), byte_starts));
  };
  const v128_t sixteen = each(16);
  const v128_t thirty_two = each(32);
  for (std::size_t at = 0; at < count; at += 4) {
    const v128_t sketch = wasm_v128_load(sketches + at);
    const v128_t stream = wasm_v128_load(bits + at);
    const v128_t size = sketch & byte;

    const v128_t code_bits = wasm_u32x4_shr(sketch, Sketch::kCodeBitsAt) & nibble;
    const v128_t extra_range = two_to(wasm_u32x4_shr(sketch, Sketch::kExtraBitsAt) & nibble);
    const v128_t after_code = wasm_u32x4_shr(wasm_i32x4_mul(stream, two_to(sixteen - code_bits)), 16);
    const v128_t length = (wasm_u32x4_shr(sketch, Sketch::kLengthAt) & nibble) + extra_range +
                          (after_code & (extra_range - one));

    // The item's last byte, whose highest bits are the distance's lowest, goes right below the high part.
    const v128_t last_byte = wasm_u32x4_shr(wasm_i32x4_mul(stream, two_to(thirty_two - size)), 24);
    const v128_t joined =
        wasm_v128_bitselect(last_byte, wasm_i32x4_shr(sketch, Sketch::kHighPartAt - 8), byte);
    const v128_t low_bits = wasm_u32x4_shr(sketch, Sketch::kLowBitsAt) & seven;
    const v128_t distance =
        wasm_u32x4_shr(wasm_i32x4_mul(joined, two_to(low_bits)), 8) + wasm_u32x4_min(low_bits, one);

    wasm_v128_store(items + at, wasm_i32x4_shl(distance, kItemDistanceShift) |
                                    wasm_i32x4_shl(length, kItemLengthShift) | size);
  }
}

}  // namespace relz::dcl
#endif
