#include "base/crc32.hpp"

#include "base/cpu.hpp"
#include "base/crc32_arm.hpp"
#include "base/crc32_wasm.hpp"
#include "base/crc32_x86.hpp"

#ifdef RELZ_HAVE_LIBDEFLATE
#include <libdeflate.h>
#else
#include <zlib.h>
#endif

#if defined(RELZ_X86_64) && defined(_MSC_VER)
#include <intrin.h>
#elif defined(RELZ_ARM64) && defined(__linux__)
#include <sys/auxv.h>
#endif

namespace relz {
namespace crc {
namespace {

std::uint32_t by_library(ByteView bytes, std::uint32_t before) noexcept {
  // Both libraries take a null pointer as a request to start again.
  if (bytes.empty()) return before;
#ifdef RELZ_HAVE_LIBDEFLATE
  return libdeflate_crc32(before, bytes.data(), bytes.size());
#else
  return static_cast<std::uint32_t>(crc32_z(before, bytes.data(), bytes.size()));
#endif
}

#if defined(RELZ_X86_64)
enum class Multiplier { none, narrow, wide };

Multiplier find_multiplier() noexcept {
#ifdef _MSC_VER
  int basic[4];
  int extended[4];
  __cpuid(basic, 1);
  __cpuidex(extended, 7, 0);
  const bool narrow = (basic[2] & 1 << 1) != 0;
  const bool wide = (extended[2] & 1 << 10) != 0;
#else
  const bool narrow = __builtin_cpu_supports("pclmul");
  const bool wide = __builtin_cpu_supports("vpclmulqdq");
#endif
  if (!narrow) return Multiplier::none;
  return wide ? Multiplier::wide : Multiplier::narrow;
}

/// Sums as much of `bytes` as suits the processor, and leaves the rest.
std::uint32_t by_processor(ByteView& bytes, std::uint32_t before) noexcept {
  static const Multiplier multiplier = find_multiplier();
  if (multiplier == Multiplier::none || bytes.size() < kShortestFold) return before;
  const bool wide = multiplier == Multiplier::wide && bytes.size() >= 4 * kShortestWideFold;
  return by_library(wide ? fold_wide(bytes, ~before) : fold(bytes, ~before), ~std::uint32_t{0});
}
#elif defined(RELZ_ARM64) && !defined(RELZ_HAVE_LIBDEFLATE)
bool has_instruction() noexcept {
#if defined(__ARM_FEATURE_CRC32) || defined(__APPLE__) || defined(_WIN32)
  return true;
#elif defined(__linux__)
  constexpr unsigned long kCapability = 1 << 7;
  return (getauxval(AT_HWCAP) & kCapability) != 0;
#else
  return false;
#endif
}

std::uint32_t by_processor(ByteView& bytes, std::uint32_t before) noexcept {
  static const bool usable = has_instruction();
  return usable ? ~sum_words(bytes, ~before) : before;
}
#elif defined(RELZ_WASM_SIMD)
std::uint32_t by_processor(ByteView& bytes, std::uint32_t before) noexcept {
  if (bytes.size() < 2 * Remainder::kSize) return before;
  return by_library(Remainder(bytes, ~before).bytes(), ~std::uint32_t{0});
}
#else
// On ARM64, libdeflate picks the best instructions by itself.
std::uint32_t by_processor(ByteView& /*bytes*/, std::uint32_t before) noexcept { return before; }
#endif

}  // namespace
}  // namespace crc

std::uint32_t crc32_of(ByteView bytes, std::uint32_t before) noexcept {
  if (use_vector_path()) before = crc::by_processor(bytes, before);
  return crc::by_library(bytes, before);
}

}  // namespace relz
