#include "dictionary.hpp"

#include <cstring>
#include <utility>

namespace relz::r {
namespace {

constexpr std::size_t kWordSize = sizeof(std::uint64_t);
constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15U;

std::uint64_t word_at(const std::uint8_t* bytes) noexcept {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, kWordSize);
  return word;
}

std::uint64_t mix(std::uint64_t word) noexcept { return (word ^ word >> 29) * kGoldenRatio; }

/// For more than a word.
std::uint64_t hash_cell(const std::uint8_t* cell, std::size_t width) noexcept {
  std::uint64_t hash = word_at(cell + width - kWordSize);
  for (std::size_t at = 0; at + kWordSize < width; at += kWordSize) hash = mix(hash) + word_at(cell + at);
  return hash;
}

}  // namespace

Dictionary::Dictionary(std::size_t width, std::size_t expected_rows)
    : width_(width), slots_(std::size_t{1} << slot_bits_) {
  codes_.reserve(expected_rows);
}

void Dictionary::append(const std::uint8_t* first, std::size_t stride, std::size_t rows) {
  if (width_ > kWordSize) return append_cells<true>(first, stride, rows);
  append_cells<false>(first, stride, rows);
}

template <bool kWide>
void Dictionary::append_cells(const std::uint8_t* cell, std::size_t stride, std::size_t rows) {
  const std::uint64_t mask = width_ < kWordSize ? (std::uint64_t{1} << 8 * width_) - 1 : UINT64_MAX;
  codes_.resize(codes_.size() + rows);
  std::uint32_t* const out = codes_.data() + codes_.size() - rows;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::uint8_t* const bytes = cell + row * stride;
    const std::uint64_t key = kWide ? hash_cell(bytes, width_) : word_at(bytes) & mask;
    for (std::size_t at = home_of(key);; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.code == kVacant) {
        out[row] = insert(key, bytes);
        break;
      }
      if (slot.key == key && (!kWide || std::memcmp(&cells_[slot.code * width_], bytes, width_) == 0)) {
        out[row] = slot.code;
        break;
      }
    }
  }
}

std::size_t Dictionary::home_of(std::uint64_t key) const noexcept {
  return static_cast<std::size_t>(mix(key) >> (64 - slot_bits_));
}

std::uint32_t Dictionary::insert(std::uint64_t key, const std::uint8_t* cell) {
  // A collision costs a mispredicted branch, so small tables are kept much emptier than large ones.
  const std::size_t slots_for_each = slot_bits_ < 12 ? 8 : 2;
  if (size_ * slots_for_each >= slots_.size()) {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    ++slot_bits_;
    for (const Slot& slot : old) {
      if (slot.code != kVacant) place(slot);
    }
  }
  cells_.insert(cells_.end(), cell, cell + width_);
  const auto code = static_cast<std::uint32_t>(size_++);
  place({key, code});
  return code;
}

void Dictionary::place(const Slot& slot) noexcept {
  std::size_t at = home_of(slot.key);
  while (slots_[at].code != kVacant) at = (at + 1) & (slots_.size() - 1);
  slots_[at] = slot;
}

}  // namespace relz::r
