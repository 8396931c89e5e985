// The match finder that level 9 turns to where hash chains clog. Its time hardly depends on the input.
//
// Of all the positions in a window, the one with the longest match is the nearest above or below in the
// sorted order of suffixes. So each class of distance keeps the ranks of the positions within its reach.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "lz/match.hpp"
#include "lz/rank_set.hpp"
#include "lz/suffix_array.hpp"

namespace relz::lz {

template <class Model>
class SuffixFinder {
 public:
  /// Answers as ChainSearch does, but with the longest match in the nearest one's class of distance.
  /// Positions must not rise.
  struct Search {
    static void begin_position(std::uint32_t /*at*/) noexcept {}
    static bool gave_up() noexcept { return false; }

    template <class Simd>
    RELZ_INLINE Copy nearest(std::uint32_t at, std::uint32_t need, Copy known,
                             std::uint32_t reach) const noexcept {
      // The known match is the longest in its class, and so in all nearer ones.
      const std::uint32_t first_class = known.length != 0 ? model.distance_class(known.distance) + 1 : 0;
      Copy found{};
      for (std::uint32_t end_class = model.distance_class(reach) + 1; end_class > first_class;) {
        const Copy copy = finder->template longest<Simd>(end_class - 1, at - finder->offset_);
        if (copy.length < need) break;
        found = copy;
        end_class = model.distance_class(copy.distance);
      }
      return found;
    }

    Model model;
    SuffixFinder* finder;
  };

  /// Serves the positions of `chunk` from `begin` to `stop`.
  void build(const Model& model, const Chunk& chunk, std::uint32_t begin, std::uint32_t stop) {
    offset_ = begin - std::min(begin, model.window());
    text_ = {chunk.bytes + offset_, chunk.bytes + std::min(chunk.end, stop + Model::kMaxLength)};
    order_ = sorter_.sort(text_).data();
    const auto size = static_cast<std::uint32_t>(text_.size());
    std::uint32_t* const ranks = ranks_.reserve(size);
    for (std::uint32_t index = 0; index < size; ++index) ranks[order_[index]] = index + 1;
    for (std::size_t index = 0; index < windows_.size(); ++index) {
      Window& window = windows_[index];
      window.ranks.reset(size + 1);
      window.reach = model.class_end(index);
      window.begin = window.end = size;
      window.asked_at = size;
    }
  }

  Search search(const Model& model) noexcept { return {model, this}; }

 private:
  struct Window {
    /// Those of the positions from `begin` to `end`, counted from 1.
    RankSet ranks;
    std::uint32_t reach = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t asked_at = 0;
    Copy answer{};
  };

  template <class Simd>
  RELZ_INLINE Copy longest(std::uint32_t distance_class, std::uint32_t at) noexcept {
    Window& window = windows_[distance_class];
    if (window.asked_at == at) return window.answer;
    slide(window, at);
    const auto size = static_cast<std::uint32_t>(text_.size());
    const std::uint32_t own_rank = ranks_.data()[at];
    Copy best{};
    for (const std::uint32_t rank : {window.ranks.before(own_rank), window.ranks.after(own_rank)}) {
      if (rank == 0 || rank > size) continue;
      const std::uint32_t distance = at - static_cast<std::uint32_t>(order_[rank - 1]);
      const std::uint32_t length = match_length<Simd>(&text_[at], distance, Model::kMaxLength, size - at);
      if (length > best.length) best = {length, distance};
    }
    window.asked_at = at;
    return window.answer = best;
  }

  /// A window moves only when it is asked, as most are seldom asked.
  RELZ_INLINE void slide(Window& window, std::uint32_t at) const noexcept {
    const std::uint32_t* const ranks = ranks_.data();
    const std::uint32_t begin = at - std::min(at, window.reach);
    for (std::uint32_t old = std::max(at, window.begin), end = window.end; old < end; ++old)
      window.ranks.erase(ranks[old]);
    for (std::uint32_t added = begin, end = std::min(at, window.begin); added < end; ++added)
      window.ranks.insert(ranks[added]);
    window.begin = begin;
    window.end = at;
  }

  /// Where `text_` begins in the chunk.
  std::uint32_t offset_ = 0;
  ByteView text_;
  SuffixSorter sorter_;
  const std::int32_t* order_ = nullptr;
  Scratch<std::uint32_t> ranks_;
  std::array<Window, Model::kDistanceClasses> windows_;
};

}  // namespace relz::lz
