// The cheapest way from each position to the end, found from the end backwards.
//
// Why this is fast: a position's cost and its offset share one 32-bit key, and a table holds each length's
// price in the same form. The best length of a match is then the least of a vector of sums, with no branch
// for each length. Keys wrap; only differences between near ones are used.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "lz/match_lists.hpp"

namespace relz::lz {

template <class Model>
class ShortestPath {
 public:
  /// Begins at the end of `chunk`.
  void start(const Model& model, const Chunk& chunk) {
    const std::uint32_t size = chunk.end - chunk.begin;
    price_matches(model, std::min(size, Model::kMaxLength));
    at_ = chunk.end;
    steps_ = steps_room_.reserve(size) - chunk.begin;
    key_ = keys_.reserve(std::min<std::size_t>(size, kKeysBetweenMoves) + kKeysAhead) +
           std::min<std::size_t>(size, kKeysBetweenMoves);
    std::fill_n(key_, kKeysAhead, 0);
    *key_ = key_of(0, at_);
    runs_ = {};
  }

  /// Goes back over the `count` positions that `lists` holds.
  template <class Simd>
  RELZ_INLINE static void run(ShortestPath& path, const Model& model, const Chunk& chunk,
                              const MatchLists& lists, std::uint32_t count) noexcept {
    const MatchLists::Entry* entry = lists.entries;
    std::uint32_t* key = path.key_;
    std::uint32_t at = path.at_;
    for (std::uint32_t i = 0; i < count; ++i) {
      if (key == path.keys_.data()) key = path.move_keys();
      --key;
      --at;
      // Relative to this, a sum holds the cost above the next position's, then the length and the entry.
      const std::uint32_t next_cost = key[1] - key_of(0, at + 1);
      const std::uint32_t origin = next_cost + key_of(0, at);
      std::int32_t best = kNoMatch;
      std::uint32_t shortest = Model::kMinLength;
      for (std::uint32_t k = 0; k < lists.counts[i]; ++k) {
        const std::uint32_t* const prices = path.prices_.data() + entry[k].distance_class * kRowSize;
        best = std::min(best, Simd::least_sum(key + shortest, prices + shortest,
                                              entry[k].length + 1 - shortest, k - origin));
        shortest = entry[k].length + 1U;
      }
      const auto choice = static_cast<std::uint32_t>(best);
      const std::uint32_t length = -(choice >> kEntryBits) & kLengthMask;
      Step step = entry[choice & kEntryMask].distance << Match::kLengthBits | length;
      const std::int32_t match_cost = (best + static_cast<std::int32_t>(length << kEntryBits)) >> kCostShift;
      entry += lists.counts[i];
      std::int32_t cost;
      if constexpr (Model::kLiteralRuns) {
        cost = path.runs_.choose(match_cost, at, step);
      } else {
        const auto literal_cost = static_cast<std::int32_t>(model.literal_bits(chunk.bytes[at]));
        cost = std::min(match_cost, literal_cost);
        step = match_cost <= literal_cost ? step : 1 << kLiteralsShift;
      }
      *key = origin + (static_cast<std::uint32_t>(cost) << kCostShift);
      path.steps_[at] = step;
    }
    path.key_ = key;
    path.at_ = at;
  }

  /// Follows the choices from the start of the chunk.
  Match* trace(const Chunk& chunk, Match* out) const noexcept {
    for (std::uint32_t at = chunk.begin; at < chunk.end;) {
      const Step step = steps_[at];
      const std::uint32_t literals = step >> kLiteralsShift;
      if (literals != 0) {
        at += literals;
        // Fewer than a run's unit ride on the match that follows them.
        if (!Model::kLiteralRuns || literals == 4 || at >= chunk.end) continue;
      }
      const Copy copy{steps_[at] & kLengthMask,
                      (steps_[at] & ((1U << kLiteralsShift) - 1)) >> Match::kLengthBits};
      *out++ = Match(at, copy);
      at += copy.length;
    }
    return out;
  }

 private:
  /// The best match at a position, and above it how many literals to take in its place.
  using Step = std::uint32_t;
  static constexpr unsigned kLiteralsShift = 29;
  static constexpr std::uint32_t kLengthMask = (1U << Match::kLengthBits) - 1;
  static constexpr unsigned kEntryBits = 5;
  static constexpr std::uint32_t kEntryMask = (1U << kEntryBits) - 1;
  static constexpr unsigned kCostShift = kEntryBits + Match::kLengthBits;
  static constexpr std::int32_t kNoMatch = 1 << 29;
  static constexpr std::size_t kRowSize = Model::kMaxLength + 17;
  static constexpr std::size_t kKeysAhead = kRowSize;
  static constexpr std::size_t kKeysBetweenMoves = 4096;

  /// Of equal costs, the later position is less, so that ties go to longer matches.
  static constexpr std::uint32_t key_of(std::uint32_t cost, std::uint32_t at) noexcept {
    return (cost << kCostShift) - (at << kEntryBits);
  }

  struct Runs {
    std::int32_t cost = 0;
    // Costs of a match or the end at the next three positions.
    std::array<std::int32_t, 3> riding = {0, kNoMatch, kNoMatch};
    std::array<std::int32_t, 4> run_cost = {kNoMatch, kNoMatch, kNoMatch, kNoMatch};
    std::array<std::int32_t, 4> run_length = {};
    std::array<std::int32_t, 4> costs = {0, kNoMatch, kNoMatch, kNoMatch};

    RELZ_INLINE std::int32_t choose(std::int32_t match_cost, std::uint32_t, Step& step) noexcept {
      const std::int32_t here = std::min(cost + match_cost, kNoMatch + 0 * cost);
      const std::int32_t match_here = match_cost >= (kNoMatch >> kCostShift) ? kNoMatch * 2 : here;
      const bool extend =
          run_length[3] < static_cast<std::int32_t>(Model::kLongestRun) && run_cost[3] < costs[3] + 8;
      const std::int32_t run = 32 + (extend ? run_cost[3] : costs[3] + 8);
      const std::int32_t length = 4 + (extend ? run_length[3] : 0);
      std::int32_t best = match_here;
      std::uint32_t literals = 0;
      for (std::uint32_t p = 1; p <= 3; ++p) {
        const std::int32_t with = riding[p - 1] + 8 * static_cast<std::int32_t>(p);
        literals = with < best ? p : literals;
        best = std::min(best, with);
      }
      literals = run <= best ? 4 : literals;
      best = std::min(best, run);
      step = (step & ((1U << kLiteralsShift) - 1)) | literals << kLiteralsShift;
      riding = {match_here, riding[0], riding[1]};
      run_cost = {run, run_cost[0], run_cost[1], run_cost[2]};
      run_length = {length, run_length[0], run_length[1], run_length[2]};
      costs = {best, costs[0], costs[1], costs[2]};
      return best - std::exchange(cost, best);
    }
  };

  void price_matches(const Model& model, std::uint32_t longest) {
    if (longest <= priced_length_) return;
    priced_length_ = longest;
    std::uint32_t* row = prices_.reserve(Model::kDistanceClasses.size() * kRowSize);
    for (const std::uint32_t farthest : Model::kDistanceClasses) {
      const std::uint32_t distance = std::min(farthest, model.window());
      for (std::uint32_t length = 0; length <= longest + 16; ++length) {
        const bool exists =
            length >= Model::kMinLength && length <= longest && distance <= model.reach(length);
        row[length] = exists ? model.match_bits(length, distance) << kCostShift : kNoMatch * 3 / 2;
      }
      row += kRowSize;
    }
  }

  std::uint32_t* move_keys() noexcept {
    std::memmove(keys_.data() + kKeysBetweenMoves, keys_.data(), kKeysAhead * sizeof(std::uint32_t));
    return keys_.data() + kKeysBetweenMoves;
  }

  Scratch<std::uint32_t> prices_;
  std::uint32_t priced_length_ = 0;
  Scratch<std::uint32_t> keys_;
  std::uint32_t* key_ = nullptr;
  Scratch<Step> steps_room_;
  Step* steps_ = nullptr;
  std::uint32_t at_ = 0;
  Runs runs_;
};

}  // namespace relz::lz
