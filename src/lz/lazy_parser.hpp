// Levels 2 to 6: take the match that saves the most bits, unless one just after it saves more.
#pragma once

#include "lz/chain_finder.hpp"

namespace relz::lz {

struct LazySettings {
  /// Candidates for one position.
  int steps;
  /// How many later positions may take a match's place.
  unsigned lookahead;
};

template <class Model>
struct LazyParser {
  using Search = typename ChainFinder<Model>::Search;

  template <class Simd>
  RELZ_INLINE static Match* run(const Model& model, const Chunk& chunk, LazySettings settings,
                                ChainFinder<Model>& finder, Match* out) {
    const Search search = finder.build(chunk);
    for (std::uint32_t at = chunk.begin; at < chunk.end;) {
      Choice best = first_choice<Simd>(model, search, at, settings.steps);
      if (best.saved <= 0) {
        ++at;
        continue;
      }
      for (unsigned ahead = 1; ahead <= settings.lookahead;) {
        std::int64_t steps = settings.steps;
        const Choice later = improve<Simd>(model, search, at + ahead, best.copy.length, {}, steps);
        if (later.saved > best.saved + Model::kLazyMargin * static_cast<int>(ahead)) {
          best = later;
          at += ahead;
          ahead = 1;
        } else {
          ++ahead;
        }
      }
      *out++ = Match(at, best.copy);
      at += best.copy.length;
    }
    return out;
  }

 private:
  struct Choice {
    Copy copy;
    int saved = 0;
  };

  template <class Simd>
  RELZ_INLINE static Choice first_choice(const Model& model, const Search& search, std::uint32_t at,
                                         std::int64_t steps) noexcept {
    return improve<Simd>(model, search, at, Model::kMinLength, {}, steps);
  }

  template <class Simd>
  RELZ_INLINE static Choice improve(const Model& model, const Search& search, std::uint32_t at,
                                    std::uint32_t need, Choice best, std::int64_t& steps) noexcept {
    while (true) {
      const std::uint32_t reach = model.reach(need);
      const Copy copy = search.template nearest<Simd>(at, need, 0, reach, steps);
      if (copy.length == 0) {
        if (reach == model.window()) return best;
        ++need;
        continue;
      }
      const int saved = static_cast<int>(copy.length * Model::kByteWorth) -
                        static_cast<int>(model.match_bits(copy.length, copy.distance));
      if (saved > best.saved) best = {copy, saved};
      need = copy.length + 1;
    }
  }
};

}  // namespace relz::lz
