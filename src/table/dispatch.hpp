#pragma once

#include "base/cpu.hpp"

namespace relz::table {

#ifdef RELZ_X86_64
template <class Work>
RELZ_TARGET_AVX2 RELZ_FLATTEN RELZ_NOINLINE void run_with_avx2(const Work& work) {
  work();
}
#endif

/// Runs portable code, compiled a second time for wider vectors and bit instructions where the CPU has them.
template <class Work>
void run_fastest(const Work& work) {
#ifdef RELZ_X86_64
  if (use_vector_path()) return run_with_avx2(work);
#endif
  work();
}

}  // namespace relz::table
