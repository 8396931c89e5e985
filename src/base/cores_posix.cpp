#ifndef _WIN32

#include <sched.h>

#include <array>
#include <thread>

#include "base/cores.hpp"

namespace relz {

unsigned usable_cores() noexcept {
#if defined(CPU_COUNT_S) && !defined(__EMSCRIPTEN__)
  // One set holds 1,024 cores, and the kernel refuses a mask that is smaller than its own.
  std::array<cpu_set_t, 8> mask{};
  if (::sched_getaffinity(0, sizeof mask, mask.data()) == 0) {
    return static_cast<unsigned>(CPU_COUNT_S(sizeof mask, mask.data()));
  }
#endif
  return std::thread::hardware_concurrency();
}

}  // namespace relz

#endif
