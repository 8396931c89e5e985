#include "codec/lzss/format.hpp"
#include "lz/simd.hpp"

namespace relz::lzss {
namespace {

struct ByteSum {
  template <class Simd>
  RELZ_INLINE static std::uint32_t run(ByteView bytes, std::uint8_t flip) noexcept {
    return Simd::byte_sum(bytes.data(), bytes.size(), flip);
  }
};

}  // namespace

std::uint32_t checksum(ByteView content, Lzss::Checksum kind) noexcept {
  // A signed byte is its unsigned self with the top bit flipped, less 128.
  const std::uint8_t flip = kind == Lzss::Checksum::signed_bytes ? 0x80 : 0;
  return lz::dispatch<ByteSum>(content, flip) - flip * static_cast<std::uint32_t>(content.size());
}

}  // namespace relz::lzss
