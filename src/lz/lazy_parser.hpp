// Levels 4 to 6: take the match that saves the most bits, unless one a byte later saves more. Then stretch it
// backwards over the match before, if that makes the two cheaper.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lz/chain_finder.hpp"

namespace relz::lz {

template <class Model>
class LazyParser {
 public:
  template <class Simd>
  RELZ_INLINE static Match* run(const Model& shared_model, Chunk chunk, std::int32_t steps, bool lazy,
                                ChainFinder<Model>& finder, Match* const first) {
    const Model model = shared_model;
    Search search = finder.start(chunk, {steps, false});
    const std::uint32_t lazy_below = lazy ? Model::kTuning.lazy_below : 0;
    Match* out = first;
    for (std::uint32_t at = chunk.begin; at < chunk.end;) {
      const std::uint32_t stop = std::min(at + kSlice, chunk.end);
      finder.extend(stop + Model::kMaxLength);
      while (at < stop) {
        Choice best{};
        if (search.may_match(model, at)) {
          best = best_from<Simd>(model, search, at, Model::kTuning.long_gram);
          if (best.saved <= 0) best = best_from<Simd>(model, search, at, Model::kMinLength);
        }
        if (best.saved <= 0) {
          ++at;
          continue;
        }
        for (; best.copy.length < lazy_below && at < stop; ++at) {
          const Choice later = best_from<Simd>(model, search, at + 1, best.copy.length);
          if (later.saved <= best.saved + Model::kTuning.lazy_margin) break;
          best = later;
        }
        *out = Match(at, best.copy);
        out = out == first ? out + 1 : add(model, chunk.bytes, *out, out);
        at += best.copy.length;
      }
    }
    return out;
  }

 private:
  using Search = ChainSearch<Model>;

  /// The chains are linked this far ahead, so that the newest links are still in the cache when they are
  /// used.
  static constexpr std::uint32_t kSlice = 16384;

  struct Choice {
    Copy copy;
    int saved;
  };

  RELZ_INLINE static int literal_bits(const Model& model, std::uint32_t count) noexcept {
    return static_cast<int>(count * model.usual_literal_bits());
  }

  RELZ_INLINE static int match_bits(const Model& model, std::uint32_t length,
                                    std::uint32_t distance) noexcept {
    return static_cast<int>(model.match_bits(length, distance));
  }

  template <class Simd>
  RELZ_INLINE static Choice best_from(const Model& model, Search& search, std::uint32_t at,
                                      std::uint32_t need) noexcept {
    search.begin_position(at);
    const std::uint32_t longest = std::min(Model::kMaxLength, search.chunk.end - at);
    Choice best{};
    for (Copy known{}; need <= longest; ++need) {
      const std::uint32_t reach = model.reach(need);
      const Copy copy = search.template nearest<Simd>(at, need, known, reach);
      if (copy.length == 0) {
        if (reach == model.window()) break;
        continue;
      }
      const int saved = literal_bits(model, copy.length) - match_bits(model, copy.length, copy.distance);
      if (saved > best.saved) best = {copy, saved};
      known = copy;
      need = copy.length;
    }
    return best;
  }

  /// Adds `match` after out[-1], which it may shorten or replace.
  RELZ_INLINE static Match* add(const Model& model, const std::uint8_t* bytes, Match match,
                                Match* out) noexcept {
    const Match before = out[-1];
    const std::uint32_t distance = match.distance();
    const Match stretched = stretch_back(bytes, match, before.start(), Model::kMaxLength);
    const std::uint32_t start = stretched.start();
    if (start >= before.end()) {
      *out = stretched;
      return out + 1;
    }
    const std::uint32_t kept = start - before.start();
    const bool stays = kept >= Model::kMinLength && before.distance() <= model.reach(kept);
    const int old_bits = match_bits(model, before.length(), before.distance()) +
                         literal_bits(model, match.start() - before.end()) +
                         match_bits(model, match.length(), distance);
    const int new_bits = (stays ? match_bits(model, kept, before.distance()) : literal_bits(model, kept)) +
                         match_bits(model, stretched.length(), distance);
    if (new_bits <= old_bits) {
      out[-1] = Match(before.start(), {kept, before.distance()});
      out -= stays ? 0 : 1;
      match = stretched;
    }
    *out = match;
    return out + 1;
  }
};

}  // namespace relz::lz
