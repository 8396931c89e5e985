// Which code path runs. Every path gives the same bytes.
#pragma once

#if defined(__x86_64__) || defined(_M_X64)
#define RELZ_X86_64
#elif defined(__aarch64__) || defined(_M_ARM64)
#define RELZ_ARM64
#elif defined(__wasm_simd128__)
#define RELZ_WASM_SIMD
#endif

// A function marked RELZ_TARGET_AVX2 may run only if use_vector_path(). Templates that it shares with the
// portable path are RELZ_INLINE, so that they are compiled inside it, for its instruction set.
#if defined(__GNUC__) || defined(__clang__)
#define RELZ_TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define RELZ_INLINE inline __attribute__((always_inline))
#define RELZ_FLATTEN __attribute__((flatten))
#define RELZ_NOINLINE __attribute__((noinline))
#else
#define RELZ_TARGET_AVX2
#define RELZ_INLINE __forceinline
#define RELZ_FLATTEN
#define RELZ_NOINLINE __declspec(noinline)
#endif

namespace relz {

/// True with AVX2 and BMI2 on x86-64, on ARM64, and in WebAssembly with SIMD, unless the portable path is
/// forced.
bool use_vector_path() noexcept;

/// For tests. Setting RELZ_PORTABLE=1 in the environment does the same from the start.
void force_portable_path(bool forced) noexcept;

}  // namespace relz
