#include "table/profile.hpp"

#include <algorithm>
#include <array>

#include "table/dispatch.hpp"
#include "table/trim.hpp"

namespace relz::table {
namespace {

/// A tile's sums stay in registers, and its rows in the first cache. The loops are written to vectorise.
constexpr std::size_t kTileWidth = 32;
constexpr std::size_t kTileRows = 32;

/// Holds for tab, CR, LF and "+,-;=@, and for a few harmless bytes whose ink bits lie among theirs.
constexpr bool is_punctuation(std::uint8_t ink) noexcept {
  const bool low = static_cast<std::uint8_t>(ink - 1) < ('-' & kInk);
  const bool middle = static_cast<std::uint8_t>(ink - (';' & kInk)) <= '=' - ';';
  return (static_cast<int>(low) | static_cast<int>(middle) | static_cast<int>(ink == '@')) != 0;
}

RELZ_INLINE void measure_tile(const std::uint8_t* tile, std::size_t rows, std::size_t stride,
                              std::uint8_t* ink_out, std::uint8_t* faintest_out,
                              std::uint8_t* punctuation_out) noexcept {
  std::array<std::uint8_t, kTileWidth> ink, faintest, punctuation;
  std::memcpy(ink.data(), ink_out, kTileWidth);
  std::memcpy(faintest.data(), faintest_out, kTileWidth);
  std::memcpy(punctuation.data(), punctuation_out, kTileWidth);
  for (; rows != 0; --rows, tile += stride) {
    for (std::size_t lane = 0; lane < kTileWidth; ++lane) {
      const std::uint8_t bits = tile[lane] & kInk;
      ink[lane] |= bits;
      faintest[lane] = bits < faintest[lane] ? bits : faintest[lane];
      punctuation[lane] |= is_punctuation(bits) ? 0xFF : 0;
    }
  }
  std::memcpy(ink_out, ink.data(), kTileWidth);
  std::memcpy(faintest_out, faintest.data(), kTileWidth);
  std::memcpy(punctuation_out, punctuation.data(), kTileWidth);
}

}  // namespace

void Profile::measure(const Records& records) {
  ink_.assign(records.size + kTileWidth, 0);
  faintest_.assign(ink_.size(), 0xFF);
  punctuation_.assign(ink_.size(), 0);
  run_fastest([&] {
    for (std::size_t row = 0; row < records.count; row += kTileRows) {
      for (std::size_t at = 0; at < records.size; at += kTileWidth) {
        measure_tile(records[row] + at, std::min(kTileRows, records.count - row), records.size, &ink_[at],
                     &faintest_[at], &punctuation_[at]);
      }
    }
  });
}

Shape Profile::shape_of(Slot slot) const noexcept {
  for (; slot.width != 0 && ink_[slot.offset] == 0; --slot.width) ++slot.offset;
  while (slot.width != 0 && ink_[slot.offset + slot.width - 1] == 0) --slot.width;
  Shape shape{slot};
  shape.full = slot.width != 0 && faintest_[slot.offset] != 0 && faintest_[slot.offset + slot.width - 1] != 0;
  for (std::size_t at = slot.offset; at < slot.offset + slot.width; ++at) {
    shape.ascii &= ink_[at] < 0x80;
    shape.harmless &= punctuation_[at] == 0;
  }
  return shape;
}

}  // namespace relz::table
