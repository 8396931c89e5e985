// Costs as 32-bit keys: bits above, and a position below. The key of where a match ends, plus the price of
// its length, is then a number whose least value names both the best cost and the length that gives it. Keys
// wrap; only differences between near ones are used.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lz/match.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

inline constexpr unsigned kCostShift = Match::kLengthBits;
/// How many items past their range the vector scans may read.
inline constexpr std::uint32_t kScanSlack = 16;

/// For each class of distance, the price of each length.
template <class Model>
class Prices {
 public:
  /// Prices only what an input of `size` bytes can use.
  void prepare(const Model& model, std::uint32_t size) {
    const std::uint32_t longest = std::min(size, Model::kMaxLength);
    if (longest <= longest_) return;
    longest_ = longest;
    std::uint32_t* row = rows_.reserve(Model::kDistanceClasses * kRowSize);
    for (std::size_t distance_class = 0; distance_class < Model::kDistanceClasses; ++distance_class) {
      const std::uint32_t distance = model.class_end(distance_class);
      for (std::uint32_t length = 0; length <= longest + kScanSlack; ++length) {
        const bool exists =
            length >= Model::kMinLength && length <= longest && distance <= model.reach(length);
        row[length] = exists ? model.match_bits(length, distance) << kCostShift : kPriceless;
      }
      row += kRowSize;
    }
  }

  const std::uint32_t* rows() const noexcept { return rows_.data(); }

  static constexpr std::size_t kRowSize = Model::kMaxLength + 1 + kScanSlack;

 private:
  static constexpr std::uint32_t kPriceless = 1U << 30;

  Scratch<std::uint32_t> rows_;
  std::uint32_t longest_ = 0;
};

}  // namespace relz::lz
