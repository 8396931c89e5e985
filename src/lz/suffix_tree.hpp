// The nearest match of each length, at every position, in about the same time for any input.
//
// The suffix array gives a tree with a node for each string at which suffixes part. The nearest match of a
// node's length is the latest position that passed through it. Positions enter in order, and each takes over
// the path from its leaf to the root. It need not visit every node of that path, only those where the owner
// changes, and those are its matches.
#pragma once

#include <cstdint>
#include <utility>

#include "lz/match.hpp"
#include "lz/suffix_array.hpp"

namespace relz::lz {

class SuffixTree {
 public:
  static constexpr unsigned kIndexBits = 32 - Match::kLengthBits;
  static constexpr std::uint32_t kLargestText = (1U << kIndexBits) - 2;

  /// `text` is not empty. Matches are cut at `max_length`, and left out below `min_length`.
  void build(ByteView text, std::uint32_t min_length, std::uint32_t max_length);

  /// Call for every position from 0 up. Reports its matches, longest and farthest first.
  template <class Report>
  RELZ_INLINE void enter(std::uint32_t at, const Report& report) noexcept {
    std::uint32_t* const nodes = nodes_.data();
    Path* const paths = paths_.data();
    Node node = std::exchange(paths[at], Path{0, 0}).hangs_from;
    while (nodes[node & kIndexMask] > kIndexMask) node = std::exchange(nodes[node & kIndexMask], at + 1);
    if (node != 0 && nodes[node & kIndexMask] == 0) {
      nodes[node & kIndexMask] = at + 1;
      return;
    }
    while (node != 0) {
      std::uint32_t owner = std::exchange(nodes[node & kIndexMask], at + 1) - 1;
      // One who has since been cut off deeper down lost this node too, to whoever stopped there.
      while (paths[owner].hangs_from > node) {
        const Node shortcut = std::exchange(paths[owner].shortcut, node);
        owner = nodes[(shortcut > node ? shortcut : paths[owner].hangs_from) & kIndexMask] - 1;
      }
      report(Copy{node >> kIndexBits, at - owner});
      node = std::exchange(paths[owner].hangs_from, node);
    }
  }

 private:
  /// A node's string length, then its index; so of two nodes on one path the deeper is greater. 0 is the
  /// root.
  using Node = std::uint32_t;
  static constexpr std::uint32_t kIndexMask = (1U << kIndexBits) - 1;

  struct Path {
    /// The node just above the part of its path that a position still owns; at first, its leaf's parent.
    Node hangs_from;
    /// A node higher up where a later position stopped. Without it a run of n bytes would take n * n steps.
    Node shortcut;
  };

  SuffixSorter sorter_;
  /// By rank: the bytes that a suffix shares with the next.
  Scratch<std::uint16_t> shared_;
  /// By index: the parent, until a position passes; then 1 more than the last that stopped here.
  Scratch<std::uint32_t> nodes_;
  /// By position.
  Scratch<Path> paths_;
};

}  // namespace relz::lz
