// SHA-1 with the SHA extensions of x86-64, which are several times as fast as the portable rounds.
#pragma once

#include "base/cpu.hpp"
#include "base/sha1.hpp"

#if defined(RELZ_X86_64) && defined(__GNUC__)
#include <cpuid.h>
#include <immintrin.h>

#define RELZ_SHA_EXTENSIONS
#define RELZ_TARGET_SHA __attribute__((target("sha,sse4.1")))

namespace relz::sha1_x86 {

inline bool usable() noexcept {
  static const bool kPresent = [] {
    std::array<unsigned, 4> words{};
    return __get_cpuid_count(7, 0, words.data(), &words[1], &words[2], &words[3]) != 0 &&
           (words[1] & bit_SHA) != 0;
  }();
  return kPresent && use_vector_path();
}

/// The inputs of the next sixteen rounds, four to a register, the first in the highest lane.
struct Schedule {
  __m128i now, second, third, fourth;
};

/// Twenty rounds. `input` is the next four words plus the state's fifth word, and at the end that word alone.
template <int kStage>
RELZ_TARGET_SHA RELZ_INLINE void stage(__m128i& state, __m128i& input, Schedule& next) noexcept {
#pragma GCC unroll 5
  for (int group = 0; group < 5; ++group) {
    const __m128i before = state;
    state = _mm_sha1rnds4_epu32(state, input, kStage);
    const __m128i mixed = _mm_xor_si128(_mm_sha1msg1_epu32(next.now, next.second), next.third);
    next = {next.second, next.third, next.fourth, _mm_sha1msg2_epu32(mixed, next.fourth)};
    input = _mm_sha1nexte_epu32(before, kStage == 3 && group == 4 ? _mm_setzero_si128() : next.now);
  }
}

RELZ_TARGET_SHA RELZ_INLINE __m128i load_reversed(const std::uint8_t* at) noexcept {
  return _mm_shuffle_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(at)),
                          _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
}

RELZ_TARGET_SHA inline void hash_blocks(Sha1::State& words, ByteView blocks) noexcept {
  constexpr int kReversed = 0x1B;
  __m128i sum = _mm_shuffle_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i*>(words.data())), kReversed);
  __m128i fifth = _mm_set_epi32(static_cast<int>(words[4]), 0, 0, 0);
  for (std::size_t at = 0; at < blocks.size(); at += Sha1::kBlockSize) {
    const std::uint8_t* block = blocks.data() + at;
    Schedule next = {load_reversed(block), load_reversed(block + 16), load_reversed(block + 32),
                     load_reversed(block + 48)};
    __m128i state = sum;
    __m128i input = _mm_add_epi32(fifth, next.now);
    stage<0>(state, input, next);
    stage<1>(state, input, next);
    stage<2>(state, input, next);
    stage<3>(state, input, next);
    sum = _mm_add_epi32(sum, state);
    fifth = _mm_add_epi32(fifth, input);
  }
  _mm_storeu_si128(reinterpret_cast<__m128i*>(words.data()), _mm_shuffle_epi32(sum, kReversed));
  words[4] = static_cast<std::uint32_t>(_mm_extract_epi32(fifth, 3));
}

}  // namespace relz::sha1_x86
#endif
