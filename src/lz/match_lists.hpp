#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lz/match.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

/// For each position of a stretch, from its last to its first, the matches worth a look: each longer and in a
/// farther class of distance than the one before.
class MatchLists {
 public:
  static constexpr unsigned kClassBits = 4;

  /// A length, a distance and that distance's class, in 32 bits or more.
  struct Entry {
    std::uint16_t length;
    std::uint16_t distance_class;
    std::uint32_t distance;
  };

  void reserve(std::size_t positions, std::size_t classes) {
    counts = counts_.reserve(positions);
    entries = entries_.reserve(positions * classes + 1);
  }

  std::uint8_t* counts = nullptr;
  Entry* entries = nullptr;

 private:
  Scratch<std::uint8_t> counts_;
  Scratch<Entry> entries_;
};

}  // namespace relz::lz
