// Why this is fast: WebAssembly has no carry-less multiply, but x^300 + x^155 + x^117 + x^89 + 1 is a
// multiple of CRC-32's polynomial, and stays one if x stands for a shift by a whole vector. Dividing by it
// takes four XORs for 16 bytes and no table, and leaves 300 vectors that have the CRC of all. The idea is
// that of Sam Russell's Chorba.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "base/crc32_math.hpp"
#include "base/wasm.hpp"
#include "relz/bytes.hpp"

#ifdef RELZ_WASM_SIMD
namespace relz::crc {

class Remainder {
  static constexpr std::size_t kDegree = 300, kHigh = 155, kMiddle = 117, kLow = 89;
  static_assert((power_of_x(kDegree) ^ power_of_x(kHigh) ^ power_of_x(kMiddle) ^ power_of_x(kLow)) ==
                power_of_x(0));

 public:
  static constexpr std::size_t kSize = kDegree * sizeof(v128_t);

  /// Takes from `bytes` all the whole blocks of kSize, which must be one at least.
  Remainder(ByteView& bytes, std::uint32_t state) noexcept {
    ring_[0] = wasm_u32x4_make(state, 0, 0, 0);
    for (; bytes.size() >= 2 * kSize; bytes = bytes.subspan(kSize)) add_block<false>(bytes.data());
    add_block<true>(bytes.data());
    bytes = bytes.subspan(kSize);
  }

  /// To be summed from a state of 0.
  ByteView bytes() const noexcept { return {reinterpret_cast<const std::uint8_t*>(ring_.data()), kSize}; }

 private:
  /// In four stretches, within each of which no term wraps around the ring.
  template <bool kLast>
  void add_block(const std::uint8_t* block) noexcept {
    add_stretch<kLast, 0, kDegree - kHigh>(block);
    add_stretch<kLast, kDegree - kHigh, kDegree - kMiddle>(block);
    add_stretch<kLast, kDegree - kMiddle, kDegree - kLow>(block);
    add_stretch<kLast, kDegree - kLow, kDegree>(block);
  }

  template <bool kLast, std::size_t kBegin, std::size_t kEnd>
  RELZ_INLINE void add_stretch(const std::uint8_t* block) noexcept {
    for (std::size_t at = 0; at < kEnd - kBegin; ++at) {
      const v128_t* const ring = wasm::base(ring_.data() + at);
      v128_t sum = wasm_v128_load(block + (kBegin + at) * sizeof(v128_t)) ^ ring[kBegin];
      for (const std::size_t term : {kHigh, kMiddle, kLow}) {
        // The last block is the remainder, so nothing of it is carried on.
        if (!kLast || kBegin + term < kDegree) sum ^= ring[(kBegin + term) % kDegree];
      }
      ring_[kBegin + at] = sum;
    }
  }

  /// The quotient's latest vectors.
  std::array<v128_t, kDegree> ring_{};
};

}  // namespace relz::crc
#endif
