// Nearly all numbers are stored alike: spaces, digits, and a point where the header puts it. So they are
// checked and read with no trimming and no branch, and the caller starts again if any was otherwise.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "table/aligned_numbers_wasm.hpp"
#include "table/dispatch.hpp"
#include "table/records.hpp"
#include "table/values.hpp"

namespace relz::table {

class AlignedNumbers {
 public:
  /// Nothing if the slot has room for more than eight digits, or for none before the point.
  static std::optional<AlignedNumbers> of(const Slot& slot, bool with_decimals) noexcept {
    const std::size_t decimals = with_decimals ? slot.decimals : 0;
    const std::size_t count = slot.width - (decimals != 0 ? 1 : 0);
    if (count <= decimals || count > kWord) return std::nullopt;
    return AlignedNumbers(count, decimals);
  }

  /// For join_digits(). Sets bits in `faults` if the cell is blank, or is spelled in another way.
  std::uint64_t digits(const std::uint8_t* at, std::uint64_t& faults) const noexcept {
    const auto stored = load_le<std::uint64_t>(at);
    const std::uint64_t word =
        ((stored & whole_) | (load_le<std::uint64_t>(at + 1) & ~whole_)) << shift_ | padding_;
    // A digit has this bit, and a space has not.
    const std::uint64_t marks = (word & each_byte(0x10)) | units_;
    const std::uint64_t spaces = ((marks & (0 - marks)) >> 4) - 1;
    const std::uint64_t found = word ^ each_byte('0') ^ (spaces & each_byte('0' ^ ' '));
    faults |= non_digits(found) | (found & spaces) | ((stored ^ each_byte('.')) & point_);
    return found;
  }

  bool fit(const std::uint8_t* first, std::size_t stride, std::size_t rows) const noexcept {
#ifdef RELZ_WASM_SIMD
    const std::size_t decimals = std::countl_zero(units_) / 8;
    if (use_vector_path())
      return fit_by_places(first, stride, rows, kWord - 1 - shift_ / 8 - decimals, decimals);
#endif
    std::uint64_t faults = 0;
    run_fastest([&faults, numbers = *this, first, stride, rows] {
      std::uint64_t found = 0;
      for (std::size_t row = 0; row < rows; ++row) numbers.digits(first + row * stride, found);
      faults = found;
    });
    return faults == 0;
  }

 private:
  AlignedNumbers(std::size_t count, std::size_t decimals) noexcept
      : shift_(64 - 8 * count),
        whole_(UINT64_MAX >> (shift_ + 8 * decimals)),
        point_(decimals == 0 ? 0 : (whole_ + 1) * 0xFF),
        padding_(each_byte(' ') & ~(UINT64_MAX << shift_)),
        units_(std::uint64_t{0x10} << (56 - 8 * decimals)) {}

  std::size_t shift_;
  /// The bytes of a stored word that lie before the point, and the point's own.
  std::uint64_t whole_;
  std::uint64_t point_;
  /// Once the last digit is the word's highest byte: spaces below the cell, and the mark of the units' digit.
  std::uint64_t padding_;
  std::uint64_t units_;
};

}  // namespace relz::table
