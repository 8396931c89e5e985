// Level 1: one table look-up at each position that starts no match, and few insertions inside matches.
#pragma once

#include <algorithm>

#include "base/endian.hpp"
#include "lz/match.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

template <class Model>
using GreedyTables = Scratch<typename Model::Distance>;

template <class Model>
struct GreedyParser {
  using Slot = typename Model::Distance;

  template <class Simd>
  RELZ_INLINE static Match* run(const Model& model, const Chunk& chunk, GreedyTables<Model>& tables,
                                Match* out) {
    const unsigned bits = table_bits(chunk.end, 14);
    Slot* const table = tables.reserve(std::size_t{1} << bits);
    std::fill_n(table, std::size_t{1} << bits, Slot{0});
    const std::uint8_t* const bytes = chunk.bytes;
    const std::uint32_t end = chunk.end;
    const auto slot = [&](std::uint32_t at) -> Slot& {
      return table[hash_gram<4>(load_le<std::uint64_t>(bytes + at)) >> (64 - bits)];
    };
    for (std::uint32_t at = chunk.begin; at + 8 <= end;) {
      const std::uint32_t distance = static_cast<Slot>(at - std::exchange(slot(at), static_cast<Slot>(at)));
      if (distance - 1 < model.window()) {
        const std::uint32_t length = match_length<Simd>(bytes + at, distance, Model::kMaxLength, end - at);
        if (length >= 4 && distance <= model.reach(length)) {
          *out++ = Match(at, {length, distance});
          at += length;
          continue;
        }
      }
      ++at;
    }
    return out;
  }
};

}  // namespace relz::lz
