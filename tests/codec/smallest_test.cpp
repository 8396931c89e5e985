// Level 9 against a search that tries every item at every position, with costs written out afresh.
#include <algorithm>
#include <functional>
#include <random>

#include "codec/codec_cases.hpp"
#include "codec/dcl/format.hpp"
#include "codec/dcl/model.hpp"
#include "codec/refpack/model.hpp"
#include "lz/suffix_finder.hpp"
#include "support/hard_inputs.hpp"

namespace relz::codec_test {
namespace {

constexpr std::size_t kImpossible = std::size_t{1} << 40;

using MatchCost = std::function<std::size_t(std::size_t length, std::size_t distance)>;

/// The cheapest match at `at`, with the rest from its end. Of one length only the nearest counts.
std::size_t cheapest_match(const Bytes& content, std::size_t at, std::size_t window, std::size_t longest,
                           const std::vector<std::size_t>& rest, const MatchCost& cost) {
  const std::uint8_t* const here = content.data() + at;
  longest = std::min(longest, content.size() - at);
  std::size_t best = kImpossible;
  std::size_t seen = 1;
  for (std::size_t distance = 1, most = std::min(at, window); distance <= most && seen < longest;
       ++distance) {
    const std::uint8_t* const there = here - distance;
    if (here[seen] != there[seen]) continue;
    for (std::size_t length = 1; length <= longest && here[length - 1] == there[length - 1]; ++length) {
      if (length > seen) best = std::min(best, cost(seen = length, distance) + rest[at + length]);
    }
  }
  return best;
}

std::size_t smallest_refpack(const Bytes& content) {
  const MatchCost cost = [](std::size_t length, std::size_t distance) -> std::size_t {
    if (length >= 3 && length <= 10 && distance <= 1024) return 2;
    if (length >= 4 && length <= 67 && distance <= 16384) return 3;
    return length >= 5 ? 4 : kImpossible;
  };
  std::vector<std::size_t> rest(content.size() + 120, kImpossible);
  std::vector<std::size_t> command(rest);
  for (std::size_t at = content.size() + 1; at-- > 0;) {
    command[at] = at == content.size() ? 1 : cheapest_match(content, at, 131072, 1028, rest, cost);
    for (std::size_t riding = 0; riding < 4; ++riding)
      rest[at] = std::min(rest[at], riding + command[at + riding]);
    for (std::size_t run = 4; run <= 112; run += 4) rest[at] = std::min(rest[at], 1 + run + rest[at + run]);
  }
  return 5 + rest[0];
}

std::size_t fewest_bits(const Bytes& content, std::size_t window, std::size_t longest, const MatchCost& cost,
                        bool coded) {
  std::vector<std::size_t> rest(content.size() + 1);
  for (std::size_t at = content.size(); at-- > 0;) {
    const std::size_t literal = 1U + (coded ? dcl::kLiteralCodeBits[content[at]] : 8U);
    rest[at] = std::min(literal + rest[at + 1], cheapest_match(content, at, window, longest, rest, cost));
  }
  return rest[0];
}

std::size_t smallest_lzss(const Bytes& content) {
  const MatchCost cost = [](std::size_t length, std::size_t) { return length >= 3 ? 17 : kImpossible; };
  return (fewest_bits(content, 4095, 18, cost, false) + 7) / 8 + 4;
}

std::size_t smallest_dcl(const Bytes& content, const Dcl& options) {
  const MatchCost cost = [&](std::size_t length, std::size_t distance) -> std::size_t {
    const std::size_t low_bits = length == 2              ? 2
                                 : options.window == 1024 ? 4
                                 : options.window == 2048 ? 5
                                                          : 6;
    if ((distance - 1) >> low_bits >= 64) return kImpossible;
    std::size_t symbol = 15;
    while (length - dcl::kLengthBases[symbol] >= 1U << dcl::kLengthExtraBits[symbol]) --symbol;
    return 1 + low_bits + dcl::kLengthCodeBits[symbol] + dcl::kLengthExtraBits[symbol] +
           dcl::kDistanceCodeBits[(distance - 1) >> low_bits];
  };
  return 2 + (fewest_bits(content, options.window, 516, cost, options.coded_literals) + 16 + 7) / 8;
}

void expect_smallest(const Bytes& content, const Dcl& options) {
  EXPECT_EQ(expect_round_trip({"refpack", RefPack{}}, content, 9).size(), smallest_refpack(content));
  EXPECT_EQ(expect_round_trip({"lzss", Lzss{}}, content, 9).size(), smallest_lzss(content));
  EXPECT_EQ(expect_round_trip({"dcl", options}, content, 9).size(), smallest_dcl(content, options));
}

TEST(Smallest, SeededSmallInputs) {
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const std::size_t size = 1 + seed * 7;
    Bytes content = seed % 5 < 2 ? compressible(size, seed) : noise(size, seed, 2 + seed % 23);
    for (std::uint8_t& byte : content) byte = static_cast<std::uint8_t>(byte + ' ');
    expect_smallest(content, {seed % 2 == 1, 1024U << seed % 3});
  }
}

TEST(Smallest, HardInputs) {
  for (const test::HardInput& input : test::kHardInputs) {
    SCOPED_TRACE(input.name);
    expect_smallest(input.make(2500), {});
  }
}

// Whether the run-up guesses the costs at a seam or not, the seam must cost nothing.
TEST(Smallest, AcrossASeamBetweenStretches) {
  for (const std::size_t size : {131'072U + 5000, 131'072U + 5001, 131'072U + 5010}) {
    EXPECT_EQ(compress(Lzss{}, Bytes(size), {.level = 9}).size(), smallest_lzss(Bytes(size)));
  }
}

template <class Model>
void expect_longest_of_each_class(const Model& model, const Bytes& text) {
  const auto size = static_cast<std::uint32_t>(text.size());
  lz::SuffixFinder<Model> finder;
  finder.build(model, {text.data(), 0, size}, size / 2, size);
  const auto search = finder.search(model);
  for (std::uint32_t at = size - 5; at >= size / 2; at -= 1 + at % 97) {
    const std::uint32_t need = 5 + at % 7;
    lz::Copy wanted{};
    for (std::uint32_t distance = 1; distance <= std::min(at, model.window()); ++distance) {
      if (wanted.length != 0 && distance > model.class_end(model.distance_class(wanted.distance))) break;
      const std::uint32_t length =
          lz::match_length<lz::Portable>(&text[at], distance, Model::kMaxLength, size - at);
      if (length >= need && length > wanted.length) wanted = {length, distance};
    }
    const lz::Copy found = search.template nearest<lz::Portable>(at, need, {}, model.window());
    ASSERT_EQ(found.length, wanted.length) << at;
    if (found.length != 0) {
      ASSERT_EQ(model.distance_class(found.distance), model.distance_class(wanted.distance)) << at;
    }
  }
}

TEST(SuffixFinder, FindsWhatAFullSearchFinds) {
  for (const Bytes& text : {noise(12'000, 1, 2), noise(12'000, 2, 3), compressible(12'000, 3)}) {
    expect_longest_of_each_class(dcl::Model(Dcl{}), text);
    expect_longest_of_each_class(refpack::Model(false), text);
  }
}

TEST(SuffixSorter, SortsEverySuffix) {
  std::vector<Bytes> texts;
  texts.reserve(200 + test::kHardInputs.size());
  for (std::uint32_t size = 0; size < 200; ++size) texts.push_back(noise(size, size, 1 + size % 5));
  for (const test::HardInput& input : test::kHardInputs) texts.push_back(input.make(3000));
  lz::SuffixSorter sorter;
  for (const Bytes& text : texts) {
    const auto order = sorter.sort(text);
    ASSERT_EQ(order.size(), text.size());
    for (std::size_t rank = 1; rank < order.size(); ++rank) {
      ASSERT_TRUE(as_text(text).substr(order[rank - 1]) < as_text(text).substr(order[rank])) << text.size();
    }
  }
}

}  // namespace
}  // namespace relz::codec_test
