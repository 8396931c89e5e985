#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "relz/bytes.hpp"

namespace relz::r {

/// One column, as its distinct cells and a code for each row, so that each value is converted only once.
class Dictionary {
 public:
  /// How far append() may read past a cell.
  static constexpr std::size_t kSlack = sizeof(std::uint64_t);

  Dictionary(std::size_t width, std::size_t expected_rows);

  /// Adds `rows` cells that start `stride` bytes apart.
  void append(const std::uint8_t* first, std::size_t stride, std::size_t rows);

  /// Cells are numbered in the order in which they first appear.
  const std::vector<std::uint32_t>& codes() const noexcept { return codes_; }
  std::size_t size() const noexcept { return size_; }
  std::string_view cell(std::size_t code) const noexcept {
    return as_text({cells_.data() + code * width_, width_});
  }

 private:
  static constexpr std::uint32_t kVacant = UINT32_MAX;

  struct Slot {
    /// The cell itself if it fits, or else its hash.
    std::uint64_t key = 0;
    std::uint32_t code = kVacant;
  };

  template <bool kWide>
  void append_cells(const std::uint8_t* cell, std::size_t stride, std::size_t rows);
  std::size_t home_of(std::uint64_t key) const noexcept;
  std::uint32_t insert(std::uint64_t key, const std::uint8_t* cell);
  void place(const Slot& slot) noexcept;

  std::size_t width_;
  std::size_t size_ = 0;
  unsigned slot_bits_ = 6;
  std::vector<Slot> slots_;
  Bytes cells_;
  std::vector<std::uint32_t> codes_;
};

}  // namespace relz::r
