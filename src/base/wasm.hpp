// What all vector code for WebAssembly needs.
#pragma once

#include "base/cpu.hpp"

#ifdef RELZ_WASM_SIMD
#include <wasm_simd128.h>

namespace relz::wasm {

/// Hides a constant from the compiler, so that it stays in a register. Otherwise it is spelled out at each
/// use, and V8 builds it anew in each round of a loop.
RELZ_INLINE v128_t held(v128_t constant) noexcept {
  asm("" : "+r"(constant));
  return constant;
}

/// Hides where a pointer came from, so that constant offsets from it go into the loads and stores. In a loop,
/// the compiler would otherwise spend an addition on each.
template <class Item>
RELZ_INLINE Item* base(Item* pointer) noexcept {
  asm("" : "+r"(pointer));
  return pointer;
}

}  // namespace relz::wasm
#endif
