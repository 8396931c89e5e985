// Lists the matches at every position, from the hash chains.
//
// Why this is fast: it works backwards. A match at one position is a match at the next, a byte shorter, so
// the list of the next position names the nearest candidate for each length. One byte's comparison mostly
// confirms it; only where that fails is there a search, and that starts beyond the candidate.
#pragma once

#include <array>
#include <utility>

#include "lz/chain_finder.hpp"
#include "lz/match_lists.hpp"

namespace relz::lz {

struct SearchBudget {
  /// Candidates for one position; the lists are then not complete.
  std::int64_t steps_each;
  /// Candidates for the whole stretch. If they run out, the lists are void.
  std::int64_t steps_in_all;
};

template <class Model>
struct ChainLister {
  /// Lists positions from `chunk.begin` to `stop`. Returns false if the budget ran out.
  template <class Simd>
  RELZ_INLINE static bool run(const Model& model, const Chunk& chunk, std::uint32_t stop, SearchBudget budget,
                              ChainFinder<Model>& finder, MatchLists& lists) {
    const auto search = finder.build(chunk);
    // For each length, the nearest match: rising in both, and closed by an endless one.
    std::array<std::array<Copy, Model::kMaxLength + 2>, 2> fronts;
    Copy* next = fronts[0].data();
    Copy* front = fronts[1].data();
    bool next_is_known = false;
    std::uint8_t* count = lists.counts;
    MatchLists::Entry* entry = lists.entries;
    for (std::uint32_t at = stop; at-- > chunk.begin;) {
      const std::int64_t allowed = std::min(budget.steps_each, budget.steps_in_all);
      std::int64_t steps = allowed;
      const std::uint8_t* const here = chunk.bytes + at;
      const Copy* heir = next;
      Copy* front_end = front;
      const MatchLists::Entry* const first_entry = entry;
      std::uint32_t last_class = ~0U;
      for (std::uint32_t need = Model::kMinLength; need <= Model::kMaxLength;) {
        const std::uint32_t reach = model.reach(need);
        Copy copy;
        std::uint32_t beyond = 0;
        if (next_is_known && need > Model::kMinLength && model.reach(need - 1) == reach) {
          while (heir->length < need - 1) ++heir;
          if (heir->distance > reach) {
            if (reach == model.window()) break;
            ++need;
            continue;
          }
          beyond = heir->distance;
          if (beyond <= at && *here == *(here - beyond))
            copy = {std::min(heir->length + 1, Model::kMaxLength), beyond};
        }
        if (copy.length == 0) copy = search.template nearest<Simd>(at, need, beyond, reach, steps);
        if (copy.length == 0) {
          if (reach == model.window()) break;
          ++need;
          continue;
        }
        *front_end++ = copy;
        const std::uint32_t distance_class = model.distance_class(copy.distance);
        entry -= distance_class == last_class ? 1 : 0;
        *entry++ = {static_cast<std::uint16_t>(copy.length), static_cast<std::uint16_t>(distance_class),
                    copy.distance};
        last_class = distance_class;
        need = copy.length + 1;
      }
      *front_end = {~0U, ~0U};
      *count++ = static_cast<std::uint8_t>(entry - first_entry);
      std::swap(next, front);
      next_is_known = true;
      budget.steps_in_all -= allowed - steps + (front_end - next);
      if (budget.steps_in_all < 0) return false;
    }
    return true;
  }
};

}  // namespace relz::lz
