// Levels 7 to 9: a shortest path through the matches.
//
// A large input is cut into stretches, which threads solve at once. A stretch needs the costs just past its
// end, so it begins a little farther on, as if the input ended there. Paths soon merge, and that nearly
// always gives the true costs, give or take a constant; when the next stretch shows otherwise, it is solved
// again.
#pragma once

#include <vector>

#include "base/parallel.hpp"
#include "lz/chain_finder.hpp"
#include "lz/shortest_path.hpp"
#include "lz/suffix_finder.hpp"

namespace relz::lz {

template <class Model>
class OptimalParser {
 public:
  Match* parse(const Model& model, const Chunk& whole, SearchEffort effort, unsigned threads, Match* out) {
    const std::uint32_t size = whole.end - whole.begin;
    const std::size_t count = (size + kStretch - 1) / kStretch;
    threads = static_cast<unsigned>(std::min<std::size_t>(threads, count));
    prices_.prepare(model, size);
    solvers_.resize(std::max<std::size_t>(solvers_.size(), threads));
    const Job job{model, prices_, whole, effort};
    std::vector<Solution> solutions(count);
    run_in_order(
        count, threads, count,
        [&](std::size_t index, unsigned worker) {
          solvers_[worker].solve(job, count - 1 - index, nullptr, solutions[index]);
        },
        [&](std::size_t index) {
          if (index == 0 || solutions[index].assumed == solutions[index - 1].reached) return;
          solvers_[0].solve(job, count - 1 - index, &solutions[index - 1].reached, solutions[index]);
        });
    return trace(solutions, whole.begin, out);
  }

 private:
  static constexpr std::uint32_t kStretch = Model::kTuning.chunk_size;
  static constexpr std::uint32_t kRunUp = kStretch / 32;
  static_assert(kRunUp > Model::kMaxLength);

  struct Job {
    const Model& model;
    const Prices<Model>& prices;
    Chunk whole;
    SearchEffort effort;
  };

  struct Solution {
    Boundary assumed;
    Boundary reached;
    /// From the last position to the first.
    std::vector<Step> steps;
    /// Added to their positions, gives those in the whole.
    std::uint32_t shift = 0;
  };

  class Solver {
   public:
    void solve(const Job& job, std::size_t stretch, const Boundary* known, Solution& solution) {
      const std::uint32_t begin = job.whole.begin + static_cast<std::uint32_t>(stretch * kStretch);
      const std::uint32_t history = std::min(begin, job.model.window());
      const std::uint32_t left = job.whole.end - begin;
      const Chunk chunk{job.whole.bytes + begin - history, history,
                        history + std::min(left, kStretch + (known != nullptr ? Model::kMaxLength : kRunUp))};
      const std::uint32_t end = history + std::min(left, kStretch);
      search_ = chains_.start(chunk, job.effort);
      chains_.extend(chunk.end);
      listed_from_ = chunk.end;
      path_.start(chunk);
      if (known != nullptr) {
        path_.resume(end, *known);
      } else if (left > kStretch) {
        go_back(job, chunk, end);
        path_.save(solution.assumed);
      }
      const std::span<const Step> steps = go_back(job, chunk, chunk.begin);
      solution.steps.assign(steps.begin(), steps.end());
      solution.shift = begin - history;
      if (stretch != 0) path_.save(solution.reached);
    }

   private:
    std::span<const Step> go_back(const Job& job, const Chunk& chunk, std::uint32_t stop) {
      Step* const first = steps_.reserve(chunk.end - chunk.begin);
      Step* last = first;
      // Small enough for the suffix array to stay in the cache, and large beside the window that comes with
      // it.
      const std::uint32_t piece = std::max(32768U, 2 * job.model.window());
      while (path_.position() > stop) {
        if (path_.position() <= listed_from_) {
          search_.lend_steps(path_.position(), std::min(piece, chunk.end) / 4 + 64);
          last = dispatch<ShortestPath<Model>>(path_, job.model, job.prices, search_, stop, last);
          if (path_.position() == stop) break;
          // The chains are clogged. The suffix array is slower on most input, and on none much slower.
          listed_from_ = path_.position() - std::min(piece, path_.position() - chunk.begin);
          suffixes_.build(job.model, chunk, listed_from_, path_.position());
        }
        last = dispatch<ShortestPath<Model>>(path_, job.model, job.prices, suffixes_.search(job.model),
                                             std::max(stop, listed_from_), last);
      }
      return {first, last};
    }

    ShortestPath<Model> path_;
    ChainFinder<Model> chains_;
    ChainSearch<Model> search_;
    SuffixFinder<Model> suffixes_;
    /// `suffixes_` serves the positions that are left from here up.
    std::uint32_t listed_from_ = 0;
    Scratch<Step> steps_;
  };

  static Match* trace(std::vector<Solution>& solutions, std::uint32_t at, Match* out) noexcept {
    for (; !solutions.empty(); solutions.pop_back()) {
      const Solution& solution = solutions.back();
      for (auto step = solution.steps.rbegin(); step != solution.steps.rend(); ++step) {
        const std::uint32_t last = step->start() + solution.shift;
        if (step->length() == 0) at = std::max(at, last + 1);
        while (at <= last) {
          *out = Match(at, {std::min(step->length() + (last - at), Model::kMaxLength), step->distance()});
          at = out++->end();
        }
      }
    }
    return out;
  }

  Prices<Model> prices_;
  std::vector<Solver> solvers_;
};

}  // namespace relz::lz
