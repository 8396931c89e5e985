// The match finder that level 9 turns to where hash chains clog. It lists every match beforehand.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lz/suffix_tree.hpp"

namespace relz::lz {

/// Answers as ChainSearch does, but for any match in the nearest one's class of distance.
struct ListSearch {
  static void begin_position(std::uint32_t /*at*/) noexcept {}
  static bool gave_up() noexcept { return false; }

  template <class Simd>
  RELZ_INLINE Copy nearest(std::uint32_t at, std::uint32_t need, Copy /*known*/,
                           std::uint32_t reach) const noexcept {
    for (std::uint32_t index = ends[at - begin + 1]; index-- > ends[at - begin];) {
      if (copies[index].length >= need) return copies[index].distance <= reach ? copies[index] : Copy{};
    }
    return {};
  }

  std::uint32_t begin;
  const std::uint32_t* ends;
  const Copy* copies;
};

template <class Model>
class SuffixFinder {
 public:
  /// Lists the positions from `chunk.begin` to `stop`.
  void build(const Model& model, const Chunk& chunk, std::uint32_t stop) {
    static_assert(2 * Model::kTuning.chunk_size <= SuffixTree::kLargestText + 2);
    tree_.build({chunk.bytes, std::min(chunk.end, stop + Model::kMaxLength)}, Model::kMinLength,
                Model::kMaxLength);
    for (std::uint32_t at = 0; at < chunk.begin; ++at) tree_.enter(at, [](Copy) {});
    const std::size_t positions = stop - chunk.begin;
    std::uint32_t* const ends = ends_.reserve(positions + 1);
    Copy* const copies = copies_.reserve(positions * Model::kDistanceClasses.size() + 1);
    const std::uint32_t window = model.window();
    std::uint32_t count = 0;
    ends[0] = 0;
    for (std::uint32_t at = chunk.begin; at < stop; ++at) {
      // Within a class of distance, the longest match serves for every length.
      std::uint32_t last_class = Model::kDistanceClasses.size();
      tree_.enter(at, [&](Copy copy) {
        const std::uint32_t distance_class =
            copy.distance <= window ? model.distance_class(copy.distance) : last_class;
        copies[count] = copy;
        count += distance_class != std::exchange(last_class, distance_class) ? 1 : 0;
      });
      ends[at - chunk.begin + 1] = count;
    }
    begin_ = chunk.begin;
  }

  ListSearch search() const noexcept { return {begin_, ends_.data(), copies_.data()}; }

 private:
  SuffixTree tree_;
  std::uint32_t begin_ = 0;
  Scratch<std::uint32_t> ends_;
  Scratch<Copy> copies_;
};

}  // namespace relz::lz
