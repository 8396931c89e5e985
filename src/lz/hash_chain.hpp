#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>

#include "base/endian.hpp"
#include "lz/match.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

/// Links every position of a chunk to the nearest earlier one whose kGram bytes hash the same.
/// The links are made in one tight pass before the parse, which can then also follow those that lie ahead.
/// A link holds the distance less 1, modulo its type: one that wrapped only leads to a candidate that fails.
template <unsigned kGram, class Link>
class HashChain {
 public:
  RELZ_INLINE void build(const Chunk& chunk, unsigned most_bits) {
    const unsigned bits = table_bits(chunk.end, most_bits);
    Link* const heads = heads_.reserve(std::size_t{1} << bits);
    Link* const links = links_.reserve(chunk.end);
    // Heads hold a position plus 1, so a zero leads to just before the chunk.
    std::fill_n(heads, std::size_t{1} << bits, Link{0});
    const auto link = [&, shift = 64 - bits](std::size_t at, std::uint64_t eight) {
      Link& head = heads[hash_gram<kGram>(eight) >> shift];
      links[at] = static_cast<Link>(at - head);
      head = static_cast<Link>(at + 1);
    };
    const std::uint8_t* const bytes = chunk.bytes;
    const std::size_t end = chunk.end;
    std::size_t at = 0;
    for (; at + 12 <= end; at += 4) {
      for (std::size_t i = 0; i < 4; ++i) link(at + i, load_le<std::uint64_t>(bytes + at + i));
    }
    for (; at < end; ++at) {
      std::uint64_t eight = 0;
      for (std::size_t i = 0; i < kGram && at + i < end; ++i) eight |= std::uint64_t{bytes[at + i]} << 8 * i;
      link(at, eight);
    }
  }

  const Link* links() const noexcept { return links_.data(); }

 private:
  Scratch<Link> heads_;
  Scratch<Link> links_;
};

}  // namespace relz::lz
