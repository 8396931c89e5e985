// Levels 7 to 9: list the matches at every position, a stretch at a time from the end, and find the shortest
// path through them.
#pragma once

#include <limits>
#include <vector>

#include "base/parallel.hpp"
#include "lz/chain_lister.hpp"
#include "lz/levels.hpp"
#include "lz/shortest_path.hpp"

namespace relz::lz {

template <class Model>
class OptimalParser {
 public:
  Match* parse(const Model& model, const Chunk& chunk, const Level& level, unsigned threads, Match* out) {
    const std::size_t count = (chunk.end - chunk.begin + kStretch - 1) / kStretch;
    threads = static_cast<unsigned>(std::min<std::size_t>(threads, count));
    finders_.resize(std::max<std::size_t>(finders_.size(), threads));
    const std::size_t slots = threads == 1 ? 1 : 2 * threads;
    lists_.resize(std::max(lists_.size(), slots));
    const auto begin_of = [&](std::size_t index) {
      return chunk.begin + static_cast<std::uint32_t>((count - 1 - index) * kStretch);
    };
    const auto size_of = [&](std::size_t index) { return std::min(kStretch, chunk.end - begin_of(index)); };
    path_.start(model, chunk);
    run_in_order(
        count, threads, slots,
        [&](std::size_t index, unsigned worker) {
          list(model, chunk, begin_of(index), size_of(index), level, finders_[worker], lists_[index % slots]);
        },
        [&](std::size_t index) {
          dispatch<ShortestPath<Model>>(path_, model, chunk, lists_[index % slots], size_of(index));
        });
    return path_.trace(chunk, out);
  }

 private:
  static constexpr std::uint32_t kStretch = Model::kChunkSize / 2;

  struct Finders {
    ChainFinder<Model> chains;
  };

  static void list(const Model& model, const Chunk& whole, std::uint32_t begin, std::uint32_t size,
                   const Level& level, Finders& finders, MatchLists& lists) {
    const std::uint32_t history = std::min(begin, model.window());
    const std::uint32_t visible = std::min(size + Model::kMaxLength, whole.end - begin);
    const Chunk chunk{whole.bytes + begin - history, history, history + visible};
    constexpr std::int64_t kEndless = std::numeric_limits<std::int64_t>::max();
    const SearchBudget budget =
        level.exact ? SearchBudget{kEndless, kEndless} : SearchBudget{level.lazy.steps, kEndless};
    lists.reserve(size, Model::kDistanceClasses.size());
    dispatch<ChainLister<Model>>(model, chunk, history + size, budget, finders.chains, lists);
  }

  std::vector<Finders> finders_;
  std::vector<MatchLists> lists_;
  ShortestPath<Model> path_;
};

}  // namespace relz::lz
