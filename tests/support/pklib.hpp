// pklib, the DCL coder that DATASUS uses, as libstorm exports it.
#pragma once

#include <cstddef>

#include "relz/bytes.hpp"

// libstorm's own header defines Windows' type names as well.
extern "C" int SCompImplode(void* dst, int* dst_size, void* src, int src_size);
extern "C" int SCompExplode(void* dst, int* dst_size, void* src, int src_size);

namespace relz::test {

/// Returns the bytes written, or 0 for a failure.
inline std::size_t call_pklib(decltype(SCompImplode)* coder, ByteView src, MutableByteView dst) {
  auto size = static_cast<int>(dst.size());
  const int succeeded =
      coder(dst.data(), &size, const_cast<std::uint8_t*>(src.data()), static_cast<int>(src.size()));
  return succeeded != 0 ? static_cast<std::size_t>(size) : 0;
}

}  // namespace relz::test
