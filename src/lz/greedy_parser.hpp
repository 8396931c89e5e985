// Levels 1 to 3: take the longest of three candidates at once. They are the last position that began with the
// same few bytes, the last that began with the same eight, and the distance of the last long match, which in
// a table is a whole number of records.
//
// Why this is fast: few of the positions inside a match are indexed, and the candidates are measured side by
// side, so that at level 1 the only branches are "is there a match" and "is it very long".
#pragma once

#include <algorithm>
#include <utility>

#include "base/endian.hpp"
#include "lz/match.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

template <class Model>
class GreedyParser {
 public:
  /// `indexed` positions at each end of a match go in the tables. With 0 it is only the last.
  template <class Simd>
  RELZ_INLINE static Match* run(GreedyParser& parser, const Model& shared_model, Chunk chunk,
                                std::uint32_t indexed, Match* out) {
    const Model model = shared_model;
    const Tables tables = parser.empty_tables(chunk, indexed == 0 ? 0 : 1);
    std::uint32_t at = chunk.begin - std::min(chunk.begin, Model::kTuning.chunk_size / 64);
    for (; at < std::max(chunk.begin, 1U) && at + 8 <= chunk.end; ++at) tables.insert(chunk.bytes, at);
    at = std::max(chunk.begin, 1U);
    std::uint32_t recent = 1;
    out = indexed == 0 ? parse<Simd, false>(model, chunk, tables, 0, at, recent, out)
                       : parse<Simd, false>(model, chunk, tables, indexed, at, recent, out);
    return parse<Simd, true>(model, chunk, tables, indexed, at, recent, out);
  }

 private:
  using Slot = typename Model::Distance;
  static constexpr unsigned kGram = Model::kTuning.greedy_gram;
  static constexpr std::uint32_t kGramMask = ~0U >> (32 - 8 * kGram);
  static constexpr std::uint32_t kLongMatch = 16;
  /// After this many literals in a row the search skips a position, and so on.
  static constexpr unsigned kPatienceBits = 7;

  struct Tables {
    Slot* by_gram;
    Slot* by_eight;
    unsigned shift;

    /// Returns the two distances to the positions that `at` replaces.
    RELZ_INLINE std::pair<Slot, Slot> insert(const std::uint8_t* bytes, std::uint32_t at) const noexcept {
      const auto eight = load_le<std::uint64_t>(bytes + at);
      return {static_cast<Slot>(
                  at - std::exchange(by_gram[hash_gram<kGram>(eight) >> shift], static_cast<Slot>(at))),
              static_cast<Slot>(
                  at - std::exchange(by_eight[hash_gram<8>(eight) >> shift], static_cast<Slot>(at)))};
    }

    /// The count does not depend on the range, so that the loops' ends are predicted.
    RELZ_INLINE void insert_within(const std::uint8_t* bytes, std::uint32_t first, std::uint32_t last,
                                   std::uint32_t at_each_end) const noexcept {
      for (std::uint32_t i = 0; i < at_each_end; ++i) insert(bytes, std::min(first + i, last));
      for (std::uint32_t i = at_each_end; i > 1; --i) insert(bytes, last - std::min(i - 1, last - first));
      insert(bytes, last);
    }
  };

  Tables empty_tables(const Chunk& chunk, unsigned more_bits) {
    const unsigned bits = table_bits(chunk.end / 4, sizeof(Slot) > 2 ? 14 : 13) + more_bits;
    const std::size_t size = std::size_t{1} << bits;
    Slot* const slots = slots_.reserve(2 * size);
    std::fill_n(slots, 2 * size, Slot{0});
    return {slots, slots + size, 64 - bits};
  }

  template <class Simd, bool kNearEnd>
  RELZ_INLINE static Match* parse(const Model& model, const Chunk& chunk, const Tables& tables,
                                  std::uint32_t indexed, std::uint32_t& at, std::uint32_t& recent,
                                  Match* out) noexcept {
    // Out of reach, a candidate is swapped for the byte before, which is always there.
    const auto in_window = [&](std::uint32_t distance) {
      return distance - 1 < model.window() ? distance : 1;
    };
    std::uint32_t literals_from = at;
    while (at + (kNearEnd ? 8 : 32 + 8) <= chunk.end) {
      const std::uint8_t* const here = chunk.bytes + at;
      const std::pair<Slot, Slot> found = tables.insert(chunk.bytes, at);
      const std::uint32_t nearest = in_window(found.first);
      const auto word = load_le<std::uint32_t>(here);
      std::uint32_t differ = (word ^ load_le<std::uint32_t>(here - nearest)) & kGramMask;
      if constexpr (Model::kTuning.greedy_repeats)
        differ = std::min(differ, (word ^ load_le<std::uint32_t>(here - recent)) & kGramMask);
      if (differ != 0) {
        at += 1 + ((at - literals_from) >> kPatienceBits);
        continue;
      }
      const auto score = [&](std::uint32_t distance) {
        const std::uint32_t length = kNearEnd ? match_length<Simd>(here, distance, 32, chunk.end - at)
                                              : Simd::common_prefix32(here, here - distance);
        return length << 24 | distance;
      };
      std::uint32_t best = std::max(score(nearest), score(in_window(found.second)));
      if constexpr (Model::kTuning.greedy_repeats) best = std::max(best, score(recent));
      Copy copy{std::min(best >> 24, Model::kMaxLength), best & 0xFFFFFF};
      if (Model::kMaxLength > 32 && copy.length == 32) {
        copy.length +=
            match_length<Simd>(here + 32, copy.distance, Model::kMaxLength - 32, chunk.end - at - 32);
      }
      if (kGram < Model::kFullReachLength && copy.distance > model.reach(copy.length)) {
        ++at;
        continue;
      }
      recent = copy.length >= kLongMatch ? copy.distance : recent;
      const std::uint32_t end = at + copy.length;
      if (end + 8 <= chunk.end) tables.insert_within(chunk.bytes, at + 1, end - 1, indexed);
      const Match match(at, copy);
      *out++ = indexed != 0 ? stretch_back(chunk.bytes, match, literals_from, Model::kMaxLength) : match;
      at = literals_from = end;
    }
    return out;
  }

  Scratch<Slot> slots_;
};

}  // namespace relz::lz
