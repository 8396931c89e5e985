#include "base/crc32.hpp"

#ifdef RELZ_HAVE_LIBDEFLATE
#include <libdeflate.h>
#else
#include <zlib.h>
#endif

namespace relz {

std::uint32_t crc32_of(ByteView bytes, std::uint32_t before) noexcept {
  // Both libraries take a null pointer as a request to start again.
  if (bytes.empty()) return before;
#ifdef RELZ_HAVE_LIBDEFLATE
  return libdeflate_crc32(before, bytes.data(), bytes.size());
#else
  return static_cast<std::uint32_t>(crc32_z(before, bytes.data(), bytes.size()));
#endif
}

}  // namespace relz
