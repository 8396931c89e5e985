// AlignedNumbers::fit() for WebAssembly, where V8 has too few plain registers for its masks. Each place in a
// cell is judged by itself, in all rows, and only then is it asked what belongs in that place.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/wasm.hpp"

#ifdef RELZ_WASM_SIMD
namespace relz::table {

/// `units` is the place of the last digit before the point. Reads 17 bytes from the start of each cell.
inline bool fit_by_places(const std::uint8_t* first, std::size_t stride, std::size_t rows, std::size_t units,
                          std::size_t decimals) noexcept {
  const auto each = [](std::uint8_t byte) { return wasm::held(wasm_u8x16_splat(byte)); };
  const v128_t zero = each('0');
  const v128_t nine = each(9);
  const v128_t space = each(' ');
  const v128_t point = each('.');
  v128_t no_digit = each(0);
  v128_t no_point = no_digit;
  v128_t no_lead = no_digit;
  for (const std::uint8_t* at = first; rows != 0; --rows, at += stride) {
    const v128_t cell = wasm_v128_load(at);
    const v128_t above_nine = wasm_u8x16_sub_sat(wasm_i8x16_sub(cell, zero), nine);
    const v128_t next_above_nine = wasm_u8x16_sub_sat(wasm_i8x16_sub(wasm_v128_load(at + 1), zero), nine);
    no_digit |= above_nine;
    no_point |= cell ^ point;
    // Before the units stands a space, or a digit that another follows.
    no_lead |= wasm_u8x16_min(cell ^ space, above_nine | next_above_nine);
  }
  const auto places = [](v128_t faults) { return wasm_i8x16_bitmask(wasm_i8x16_ne(faults, v128_t{})); };
  const std::uint32_t units_place = 1U << units;
  const std::uint32_t point_place = decimals == 0 ? 0 : units_place << 1;
  const std::uint32_t decimal_places = ((1U << decimals) - 1) << (units + 2);
  return ((places(no_lead) & (units_place - 1)) | (places(no_point) & point_place) |
          (places(no_digit) & (units_place | decimal_places))) == 0;
}

}  // namespace relz::table
#endif
