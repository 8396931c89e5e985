// How the encoders bear inputs that clog match finders. Each input has a counter, a ratio of CPU times:
//   slowdown  a byte of 4 MB of the hard input, to a byte of the files given
//   growth    40 MB of the hard input in one call, to the mean of its ten pieces of 4 MB
//
//   hard_cases [--benchmark_...] [PATH...]
#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>
#include <limits>

#include "coders.hpp"
#include "contents.hpp"
#include "support/hard_inputs.hpp"

namespace relz::bench {
namespace {

constexpr std::size_t kSmall = 4'000'000;
constexpr std::size_t kLarge = 40'000'000;

/// The best of three passes, or of fewer if they are slow.
double seconds_per_byte(const Coder& coder, const Contents& contents) {
  Bytes room = room_for(contents);
  double best = std::numeric_limits<double>::max();
  for (int pass = 0; pass < 3 && (pass == 0 || best * pass < 1); ++pass) {
    const std::clock_t start = std::clock();
    for (const Bytes& content : contents) benchmark::DoNotOptimize(coder.encode(content, room));
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best / static_cast<double>(total_size(contents));
}

void measure_slowdown(benchmark::State& state, const Coder& coder, const Contents& usual) {
  while (state.KeepRunning()) {
    const double usual_time = seconds_per_byte(coder, usual);
    for (const test::HardInput& input : test::kHardInputs) {
      state.counters[std::string(input.name)] = seconds_per_byte(coder, {input.make(kSmall)}) / usual_time;
    }
  }
}

/// The pieces take as long as the whole, and as much of the cache, so noise bears on both alike.
double growth_of(const Coder& coder, const Bytes& content) {
  Bytes room(2 * content.size());
  const auto seconds = [&](std::size_t piece) {
    const std::clock_t start = std::clock();
    for (std::size_t at = 0; at < content.size(); at += piece) {
      benchmark::DoNotOptimize(
          coder.encode(ByteView(content).subspan(at, piece), std::span(room).subspan(2 * at, 2 * piece)));
    }
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  };
  std::vector<double> ratios;
  for (double spent = 0; ratios.size() < 5 && spent < 1;) {
    const double pieces = seconds(kSmall);
    const double whole = seconds(kLarge);
    ratios.push_back(whole / pieces * kLarge / kSmall);
    spent += whole;
  }
  std::sort(ratios.begin(), ratios.end());
  return (ratios[(ratios.size() - 1) / 2] + ratios[ratios.size() / 2]) / 2;
}

void measure_growth(benchmark::State& state, const Coder& coder) {
  while (state.KeepRunning()) {
    for (const test::HardInput& input : test::kHardInputs) {
      state.counters[std::string(input.name)] = growth_of(coder, input.make(kLarge));
    }
  }
}

}  // namespace
}  // namespace relz::bench

int main(int argc, char** argv) {
  using namespace relz::bench;
  benchmark::Initialize(&argc, argv);
  const Contents usual = load_contents({argv + 1, argv + argc});
  const std::vector<Coder> coders = relz_coders();
  for (const Coder& coder : coders) {
    benchmark::RegisterBenchmark(("slowdown/" + coder.name).c_str(), measure_slowdown, std::cref(coder),
                                 std::cref(usual))
        ->Iterations(1)
        ->Unit(benchmark::kSecond);
    benchmark::RegisterBenchmark(("growth/" + coder.name).c_str(), measure_growth, std::cref(coder))
        ->Iterations(1)
        ->Unit(benchmark::kSecond);
  }
  benchmark::RunSpecifiedBenchmarks();
}
