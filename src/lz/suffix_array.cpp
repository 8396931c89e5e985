// Induced sorting (SA-IS, by Nong, Zhang and Chan). A suffix "falls" if it is greater than the next one, and
// else "rises". A valley is a rising suffix just after a falling one. From the order of the valleys, one
// scan puts all falling suffixes in order and one more all rising ones; the valleys' order comes from the
// same method on a text of at most half the size, which has a letter for each stretch from valley to valley.
#include "lz/suffix_array.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace relz::lz {
namespace {

using Index = std::int32_t;

template <class Letter>
class InducedSort {
 public:
  /// Takes `size / 2 + 2 * letters + 2` items of `spare`, and leaves the rest to the next level.
  InducedSort(const Letter* text, Index size, Index letters, Index* order, Index* spare) noexcept
      : text_(text),
        size_(size),
        letters_(letters),
        order_(order),
        starts_(spare),
        cursors_(starts_ + letters + 1),
        valleys_end_(cursors_ + letters + size / 2 + 1),
        valleys_(valleys_end_) {}

  void run() noexcept {
    find_buckets_and_valleys();
    const auto count = static_cast<Index>(valleys_end_ - valleys_);
    if (count > 1) {
      std::fill_n(order_, size_, 0);
      reset_cursors(1);
      for (const Index* valley = valleys_; valley != valleys_end_; ++valley)
        order_[--cursors_[text_[*valley]]] = *valley;
      induce<true>();
      sort_valleys(count);
    } else {
      std::copy(valleys_, valleys_end_, order_);
    }
    std::fill(order_ + count, order_ + size_, 0);
    reset_cursors(1);
    for (Index rank = count - 1; rank >= 0; --rank) {
      const Index valley = std::exchange(order_[rank], 0);
      order_[--cursors_[text_[valley]]] = valley;
    }
    induce<false>();
  }

 private:
  void find_buckets_and_valleys() noexcept {
    std::fill_n(starts_, letters_ + 1, 0);
    Index* valley = valleys_end_;
    Index rises = 0;
    ++starts_[text_[size_ - 1] + 1];
    for (Index at = size_ - 2; at >= 0; --at) {
      const Index next_rises = rises;
      rises = Index{text_[at]} < Index{text_[at + 1]} + rises ? 1 : 0;
      valley[-1] = at + 1;
      valley -= next_rises & ~rises;
      ++starts_[text_[at] + 1];
    }
    valleys_ = valley;
    for (Index letter = 0; letter < letters_; ++letter) starts_[letter + 1] += starts_[letter];
  }

  /// To the buckets' starts (0) or ends (1).
  void reset_cursors(Index side) noexcept { std::copy_n(starts_ + side, letters_, cursors_); }

  /// A negative entry is a suffix, complemented, whose predecessor the scan at hand must not place. With
  /// kValleysOnly all else is wiped, and the valleys are left as the only negative entries.
  template <bool kValleysOnly>
  void induce() noexcept {
    const Letter* const text = text_;
    Index* const order = order_;
    Index* const cursors = cursors_;
    const Index size = size_;
    const auto place_falling = [&](Index at) {
      const Letter letter = text[at];
      order[cursors[letter]++] = at ^ -Index{text[at - Index{at > 0}] < letter};
    };
    reset_cursors(0);
    place_falling(size - 1);
    for (Index rank = 0; rank < size; ++rank) {
      const Index at = order[rank];
      order[rank] = kValleysOnly ? std::max(~at, 0) : ~at;
      if (at > 0) place_falling(at - 1);
    }
    reset_cursors(1);
    for (Index rank = size - 1; rank >= 0; --rank) {
      const Index at = order[rank];
      if (!kValleysOnly) order[rank] = at ^ (at >> 31);
      if (at <= 0) continue;
      const Letter letter = text[at - 1];
      order[--cursors[letter]] = (at - 1) ^ -Index{text[at - 1 - Index{at > 1}] > letter};
    }
  }

  /// From an order by their first stretch, leaves the valleys in full order at the start of `order_`.
  void sort_valleys(Index count) noexcept {
    Index found = 0;
    for (Index rank = 0; rank < size_; ++rank) {
      const Index entry = order_[rank];
      order_[found] = ~entry;
      found += entry < 0 ? 1 : 0;
    }
    // No two valleys are neighbours, so half a position is a slot of its own.
    Index* const slots = order_ + count;
    for (Index i = 0; i + 1 < count; ++i) slots[valleys_[i] / 2] = valleys_[i + 1] - valleys_[i] + 1;
    slots[valleys_[count - 1] / 2] = 0;
    const Index names = name_stretches(slots, count);
    if (names == count) return;
    Index* const shorter_text = valleys_end_;
    for (Index i = 0; i < count; ++i) shorter_text[i] = slots[valleys_[i] / 2];
    InducedSort<Index>(shorter_text, count, names, order_, shorter_text + count).run();
    for (Index rank = 0; rank < count; ++rank) order_[rank] = valleys_[order_[rank]];
  }

  /// Replaces each stretch's length by its rank among the different ones, and counts those.
  Index name_stretches(Index* slots, Index count) const noexcept {
    Index name = -1;
    const Letter* previous = text_;
    Index previous_length = -1;
    for (Index rank = 0; rank < count; ++rank) {
      const Letter* const stretch = text_ + order_[rank];
      Index& slot = slots[order_[rank] / 2];
      Index same = 0;
      if (slot == previous_length) {
        while (same < slot && stretch[same] == previous[same]) ++same;
      }
      name += same == slot && same != 0 ? 0 : 1;
      previous = stretch;
      previous_length = std::exchange(slot, name);
    }
    return name + 1;
  }

  const Letter* text_;
  Index size_;
  Index letters_;
  Index* order_;
  Index* starts_;
  Index* cursors_;
  Index* valleys_end_;
  Index* valleys_;
};

}  // namespace

std::span<const std::int32_t> SuffixSorter::sort(ByteView text) {
  constexpr Index kLetters = 256;
  // The order takes n. The first level takes n / 2, and a later one 3.5 times its size, which halves.
  Index* const order = memory_.reserve(5 * text.size() + 2 * kLetters + 128);
  const auto size = static_cast<Index>(text.size());
  if (size > 0) InducedSort<std::uint8_t>(text.data(), size, kLetters, order, order + size).run();
  return {order, text.size()};
}

}  // namespace relz::lz
