#include "base/cpu.hpp"

#include <atomic>
#include <cstdlib>
#include <string_view>

#if defined(RELZ_X86_64) && defined(_MSC_VER)
#include <intrin.h>
#endif

namespace relz {
namespace {

bool cpu_has_vector_path() noexcept {
#if defined(RELZ_X86_64) && defined(_MSC_VER)
  int basic[4];
  int extended[4];
  __cpuid(basic, 1);
  __cpuidex(extended, 7, 0);
  constexpr int kPopcntXsaveAvx = 1 << 23 | 1 << 27 | 1 << 28;
  constexpr int kBmiAvx2Bmi2 = 1 << 3 | 1 << 5 | 1 << 8;
  return (basic[2] & kPopcntXsaveAvx) == kPopcntXsaveAvx && (extended[1] & kBmiAvx2Bmi2) == kBmiAvx2Bmi2 &&
         (_xgetbv(0) & 6) == 6;
#elif defined(RELZ_X86_64)
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
         __builtin_cpu_supports("popcnt");
#elif defined(RELZ_ARM64) || defined(RELZ_WASM_SIMD)
  return true;
#else
  return false;
#endif
}

bool environment_forces_portable() noexcept {
  const char* setting = std::getenv("RELZ_PORTABLE");  // NOLINT(concurrency-mt-unsafe): relz never sets it
  return setting != nullptr && std::string_view(setting) == "1";
}

std::atomic<bool>& vector_path_chosen() noexcept {
  static std::atomic<bool> chosen(cpu_has_vector_path() && !environment_forces_portable());
  return chosen;
}

}  // namespace

bool use_vector_path() noexcept { return vector_path_chosen().load(std::memory_order_relaxed); }

void force_portable_path(bool forced) noexcept {
  vector_path_chosen().store(!forced && cpu_has_vector_path(), std::memory_order_relaxed);
}

}  // namespace relz
