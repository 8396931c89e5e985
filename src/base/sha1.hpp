#pragma once

#include <array>
#include <cstdint>

#include "relz/bytes.hpp"

namespace relz {

/// SHA-1 (FIPS 180-4), for the trailer of a PBO and for telling copies apart.
class Sha1 {
 public:
  using Digest = std::array<std::uint8_t, 20>;
  using State = std::array<std::uint32_t, 5>;
  static constexpr std::size_t kBlockSize = 64;

  void update(ByteView bytes) noexcept;
  /// Call it once.
  Digest finish() noexcept;

 private:
  State state_ = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0};
  std::array<std::uint8_t, kBlockSize> pending_{};
  std::uint64_t size_ = 0;
};

Sha1::Digest sha1_of(ByteView bytes) noexcept;

}  // namespace relz
