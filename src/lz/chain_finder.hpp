// The match finder of levels 2 to 9.
//
// Why this is fast: a match that is to beat a known one must contain the byte at which the known one failed.
// So the search follows the chain of the few bytes that end there, which is nearly always much shorter than
// the chain of the first bytes, and often empty. Runs of spaces and zeros then clog nothing.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lz/hash_chain.hpp"

namespace relz::lz {

template <class Model>
class ChainFinder {
 public:
  static constexpr unsigned kShortGram = 3;
  static constexpr unsigned kLongGram = Model::kLongGram;

  /// A view of the finished chains, small enough to live in registers.
  class Search {
   public:
    /// The nearest match at `at` of `need` bytes or more, farther than `beyond` and no farther than `reach`.
    /// Each candidate takes one of `steps`; when they run out, it finds nothing.
    template <class Simd>
    RELZ_INLINE Copy nearest(std::uint32_t at, std::uint32_t need, std::uint32_t beyond, std::uint32_t reach,
                             std::int64_t& steps) const noexcept {
      if (need > std::min(Model::kMaxLength, chunk_.end - at)) return {};
      reach = std::min(reach, at);
      if (need >= kLongGram) return follow<Simd, kLongGram>(long_links_, at, need, beyond, reach, steps);
      if constexpr (Model::kMinLength < kShortGram) {
        if (need < kShortGram) return follow<Simd, 2>(pair_links_, at, need, beyond, reach, steps);
      }
      return follow<Simd, kShortGram>(short_links_, at, need, beyond, reach, steps);
    }

    Chunk chunk_;
    const std::uint16_t* pair_links_;
    const std::uint16_t* short_links_;
    const typename Model::Distance* long_links_;

   private:
    template <class Simd, unsigned kGram, class Link>
    RELZ_INLINE Copy follow(const Link* links, std::uint32_t at, std::uint32_t need, std::uint32_t beyond,
                            std::uint32_t reach, std::int64_t& steps) const noexcept {
      using Word = std::conditional_t<(kGram < 4), std::uint16_t, std::uint32_t>;
      const std::uint8_t* const here = chunk_.bytes + at;
      const std::uint8_t* const last = here + need - sizeof(Word);
      const Link* const first_gram = links + at;
      const Link* const last_gram = first_gram + need - kGram;
      const Link* const chain = *first_gram > *last_gram ? first_gram : last_gram;
      for (std::size_t distance = *chain + std::size_t{1}; distance <= reach && --steps >= 0;
           distance += *(chain - distance) + std::size_t{1}) {
        const auto differ = (load_le<Word>(here) ^ load_le<Word>(here - distance)) |
                            (load_le<Word>(last) ^ load_le<Word>(last - distance));
        if (differ != 0 || distance <= beyond) continue;
        const std::uint32_t length = match_length<Simd>(here, distance, Model::kMaxLength, chunk_.end - at);
        if (length >= need) return {length, static_cast<std::uint32_t>(distance)};
      }
      return {};
    }
  };

  RELZ_INLINE Search build(const Chunk& chunk) {
    if constexpr (Model::kMinLength < kShortGram) pairs_.build(chunk, 12);
    short_.build(chunk, 14);
    long_.build(chunk, sizeof(typename Model::Distance) > 2 ? 17 : 14);
    return {chunk, pairs_.links(), short_.links(), long_.links()};
  }

 private:
  HashChain<2, std::uint16_t> pairs_;
  HashChain<kShortGram, std::uint16_t> short_;
  HashChain<kLongGram, typename Model::Distance> long_;
};

}  // namespace relz::lz
