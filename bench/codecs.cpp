// Speed and size of every coder, each way, with every result checked.
//   codecs [--benchmark_...] [PATH...]
#include <benchmark/benchmark.h>

#include <algorithm>

#include "coders.hpp"
#include "contents.hpp"

namespace relz::bench {
namespace {

/// Empty if any content does not come back.
Contents checked_streams(const Coder& coder, const Contents& contents, Bytes& room) {
  Contents streams;
  for (const Bytes& content : contents) {
    streams.emplace_back(room.data(), room.data() + coder.encode(content, room));
    const MutableByteView again = std::span(room).first(content.size());
    std::ranges::fill(again, 0xA5);
    if (coder.decode(streams.back(), again) != content.size() || !std::ranges::equal(again, content))
      return {};
  }
  return streams;
}

void measure(benchmark::State& state, const Coder& coder, const Contents& contents, bool encoding) {
  // Google Benchmark calls this several times over, and level 9 is slow.
  static const Coder* last = nullptr;
  static Contents streams;
  static Bytes room = room_for(contents);
  if (std::exchange(last, &coder) != &coder) streams = checked_streams(coder, contents, room);
  if (streams.empty()) return state.SkipWithError("the round trip fails");
  while (state.KeepRunning()) {
    for (std::size_t i = 0; i < contents.size(); ++i) {
      benchmark::DoNotOptimize(encoding
                                   ? coder.encode(contents[i], room)
                                   : coder.decode(streams[i], std::span(room).first(contents[i].size())));
    }
  }
  const std::size_t total = total_size(contents);
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(total));
  state.counters["percent"] = 100.0 * static_cast<double>(total_size(streams)) / static_cast<double>(total);
}

}  // namespace
}  // namespace relz::bench

int main(int argc, char** argv) {
  using namespace relz::bench;
  benchmark::Initialize(&argc, argv);
  const Contents contents = load_contents({argv + 1, argv + argc});
  benchmark::AddCustomContext("contents", std::to_string(contents.size()));
  benchmark::AddCustomContext("bytes", std::to_string(total_size(contents)));
  std::vector<Coder> coders = relz_coders();
  for (Coder& rival : rival_coders()) coders.push_back(std::move(rival));
  for (const Coder& coder : coders) {
    for (const bool encoding : {true, false}) {
      benchmark::RegisterBenchmark(((encoding ? "encode/" : "decode/") + coder.name).c_str(), measure,
                                   std::cref(coder), std::cref(contents), encoding)
          ->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}
