#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/cpu.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

/// A set of small numbers that finds a number's neighbours quickly: a bit for each, and above those a bit for
/// each word that is not empty.
class RankSet {
 public:
  /// Leaves only 0 and `last`, which are never erased, so that every number between has two neighbours.
  void reset(std::uint32_t last) {
    const std::size_t words = last / 64 + 1;
    const std::size_t all = words + words / 64 + 1;
    bits_ = room_.reserve(all);
    summary_ = bits_ + words;
    std::fill_n(bits_, all, 0);
    insert(0);
    insert(last);
  }

  RELZ_INLINE void insert(std::uint32_t number) noexcept {
    bits_[number / 64] |= bit(number);
    summary_[number / 4096] |= bit(number / 64);
  }

  RELZ_INLINE void erase(std::uint32_t number) noexcept {
    const bool emptied = (bits_[number / 64] &= ~bit(number)) == 0;
    summary_[number / 4096] &= ~(std::uint64_t{emptied} << (number / 64 % 64));
  }

  RELZ_INLINE std::uint32_t before(std::uint32_t number) const noexcept {
    std::uint32_t word = number / 64;
    const std::uint64_t lower = bits_[word] & (bit(number) - 1);
    if (lower != 0) return word * 64 + highest(lower);
    std::uint32_t group = word / 64;
    std::uint64_t words = summary_[group] & (bit(word) - 1);
    while (words == 0) words = summary_[--group];
    word = group * 64 + highest(words);
    return word * 64 + highest(bits_[word]);
  }

  RELZ_INLINE std::uint32_t after(std::uint32_t number) const noexcept {
    std::uint32_t word = number / 64;
    const std::uint64_t higher = bits_[word] & (0 - (bit(number) << 1));
    if (higher != 0) return word * 64 + lowest(higher);
    std::uint32_t group = word / 64;
    std::uint64_t words = summary_[group] & (0 - (bit(word) << 1));
    while (words == 0) words = summary_[++group];
    word = group * 64 + lowest(words);
    return word * 64 + lowest(bits_[word]);
  }

 private:
  static std::uint64_t bit(std::uint32_t number) noexcept { return std::uint64_t{1} << (number % 64); }
  static std::uint32_t lowest(std::uint64_t bits) noexcept {
    return static_cast<std::uint32_t>(std::countr_zero(bits));
  }
  static std::uint32_t highest(std::uint64_t bits) noexcept {
    return 63 - static_cast<std::uint32_t>(std::countl_zero(bits));
  }

  Scratch<std::uint64_t> room_;
  std::uint64_t* bits_ = nullptr;
  std::uint64_t* summary_ = nullptr;
};

}  // namespace relz::lz
