// The primitives of simd_portable.hpp for WebAssembly with SIMD128.
#pragma once

#include "base/wasm.hpp"
#include "lz/simd_portable.hpp"

#ifdef RELZ_WASM_SIMD
namespace relz::lz {

struct Wasm {
  template <std::size_t kSize>
  static void copy(std::uint8_t* to, const std::uint8_t* from) noexcept {
    if constexpr (kSize % 16 == 0) {
      v128_t held[kSize / 16];
      for (std::size_t i = 0; i < kSize / 16; ++i) held[i] = wasm_v128_load(from + 16 * i);
      for (std::size_t i = 0; i < kSize / 16; ++i) wasm_v128_store(to + 16 * i, held[i]);
    } else {
      Portable::copy<kSize>(to, from);
    }
  }

  static void spread(std::uint8_t* to, std::size_t period, std::size_t length) noexcept {
    const v128_t source = wasm_v128_load(to - period);
    const v128_t low = repeat(source, period, 0);
    const v128_t high = repeat(source, period, 16);
    const std::size_t step = kSpreadSteps[period];
    const std::uint8_t* const end = to + length;
    do {
      wasm_v128_store(to, low);
      wasm_v128_store(to + 16, high);
      wasm_v128_store(to + step, low);
      wasm_v128_store(to + step + 16, high);
      to += 2 * step;
    } while (to < end);
  }

  static void spread32(std::uint8_t* to, const std::uint8_t* from, std::size_t period) noexcept {
    const v128_t source = wasm_v128_load(from);
    wasm_v128_store(to, repeat(source, period, 0));
    wasm_v128_store(to + 16, repeat(source, period, 16));
  }

  static unsigned common_prefix32(const std::uint8_t* a, const std::uint8_t* b) noexcept {
    return static_cast<unsigned>(std::countr_one(equal_bits(a, b)));
  }

  static unsigned common_suffix32(const std::uint8_t* a, const std::uint8_t* b) noexcept {
    return static_cast<unsigned>(std::countl_one(equal_bits(a - 32, b - 32)));
  }

  static std::uint32_t pair_distance(const std::uint8_t* at, std::uint32_t reach) noexcept {
    const v128_t first = wasm_v128_load8_splat(at);
    const v128_t second = wasm_v128_load8_splat(at + 1);
    const auto pairs = [&](const std::uint8_t* from) {
      return wasm_i8x16_bitmask(wasm_i8x16_eq(wasm_v128_load(from), first) &
                                wasm_i8x16_eq(wasm_v128_load(from + 1), second));
    };
    for (std::uint32_t passed = 0; passed < reach; passed += 32) {
      const std::uint8_t* const from = wasm::base(at - passed - 32);
      const std::uint32_t found = pairs(from + 16) << 16 | pairs(from);
      if (found != 0) return passed + 1 + static_cast<std::uint32_t>(std::countl_zero(found));
    }
    return 0;
  }

  static std::uint32_t byte_sum(const std::uint8_t* bytes, std::size_t size, std::uint8_t flip) noexcept {
    const v128_t flips = wasm_u8x16_splat(flip);
    const auto pairs = [&](std::size_t at) {
      return wasm_u16x8_extadd_pairwise_u8x16(wasm_v128_load(bytes + at) ^ flips);
    };
    v128_t sums = wasm_u32x4_splat(0);
    std::size_t at = 0;
    for (; at + 32 <= size; at += 32) {
      sums =
          wasm_i32x4_add(sums, wasm_u32x4_extadd_pairwise_u16x8(wasm_i16x8_add(pairs(at), pairs(at + 16))));
    }
    sums = wasm_i32x4_add(sums, wasm_i32x4_shuffle(sums, sums, 2, 3, 0, 1));
    return wasm_u32x4_extract_lane(sums, 0) + wasm_u32x4_extract_lane(sums, 1) +
           Portable::byte_sum(bytes + at, size - at, flip);
  }

  static std::int32_t least_sum(const std::uint32_t* a, const std::uint32_t* b, std::size_t count,
                                std::uint32_t offset) noexcept {
    const v128_t offsets = wasm_u32x4_splat(offset);
    const v128_t most = wasm::held(wasm_i32x4_splat(std::numeric_limits<std::int32_t>::max()));
    v128_t least = most;
    for (; count > 4; count -= 4, a += 4, b += 4) least = wasm_i32x4_min(least, sums(a, b, offsets));
    const v128_t wanted = wasm_i32x4_gt(wasm_u32x4_splat(count), wasm::held(wasm_i32x4_const(0, 1, 2, 3)));
    least = wasm_i32x4_min(least, wasm_v128_bitselect(sums(a, b, offsets), most, wanted));
    least = wasm_i32x4_min(least, wasm_i32x4_shuffle(least, least, 2, 3, 0, 1));
    return wasm_i32x4_extract_lane(wasm_i32x4_min(least, wasm_i32x4_shuffle(least, least, 1, 0, 3, 2)), 0);
  }

  static std::uint32_t first_sum_below(const std::uint32_t* a, const std::uint32_t* b, std::uint32_t count,
                                       std::uint32_t bound) noexcept {
    const v128_t offsets = wasm_u32x4_splat(0 - bound);
    for (std::uint32_t i = 0; i < count; i += 8) {
      const std::uint32_t signs = wasm_i32x4_bitmask(sums(a + i + 4, b + i + 4, offsets)) << 4 |
                                  wasm_i32x4_bitmask(sums(a + i, b + i, offsets));
      if (signs != 0) return i + static_cast<std::uint32_t>(std::countr_zero(signs));
    }
    return count;
  }

 private:
  /// The 16 bytes from `start` on, of the endless repeat of the first `period` in `source`.
  static v128_t repeat(v128_t source, std::size_t period, std::size_t start) noexcept {
    return wasm_i8x16_swizzle(source, wasm_v128_load(kSpreadShuffles[period].data() + start));
  }

  /// A bit for each of 32 bytes.
  static std::uint32_t equal_bits(const std::uint8_t* a, const std::uint8_t* b) noexcept {
    const auto half = [&](std::size_t at) {
      return wasm_i8x16_bitmask(wasm_i8x16_eq(wasm_v128_load(a + at), wasm_v128_load(b + at)));
    };
    return half(16) << 16 | half(0);
  }

  static v128_t sums(const std::uint32_t* a, const std::uint32_t* b, v128_t offsets) noexcept {
    return wasm_i32x4_add(wasm_v128_load(a), wasm_i32x4_add(wasm_v128_load(b), offsets));
  }
};

}  // namespace relz::lz
#endif
