// Compiles one body for each instruction set, and picks one at run time.
#pragma once

#include "base/cpu.hpp"
#include "lz/simd_avx2.hpp"
#include "lz/simd_neon.hpp"
#include "lz/simd_portable.hpp"
#include "lz/simd_wasm.hpp"

namespace relz::lz {

#ifdef RELZ_X86_64
template <class Kernel, class... Arguments>
RELZ_TARGET_AVX2 RELZ_FLATTEN auto run_with_avx2(Arguments&... arguments) {
  return Kernel::template run<Avx2>(arguments...);
}
#endif

/// Calls `Kernel::run<Simd>(arguments...)`, which is RELZ_INLINE, with the best primitives of this CPU.
template <class Kernel, class... Arguments>
auto dispatch(Arguments&&... arguments) {
#if defined(RELZ_X86_64)
  if (use_vector_path()) return run_with_avx2<Kernel>(arguments...);
#elif defined(RELZ_ARM64)
  if (use_vector_path()) return Kernel::template run<Neon>(arguments...);
#elif defined(RELZ_WASM_SIMD)
  if (use_vector_path()) return Kernel::template run<Wasm>(arguments...);
#endif
  return Kernel::template run<Portable>(arguments...);
}

}  // namespace relz::lz
