#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/endian.hpp"
#include "lz/match.hpp"
#include "lz/scratch.hpp"

namespace relz::lz {

/// Links every position of a chunk to the nearest earlier one whose kGram bytes hash the same.
/// The links are made in a tight pass ahead of the parse, which can then also follow those that lie ahead.
/// A link holds the distance less 1, modulo its type: one that wrapped only leads to a candidate that fails.
template <unsigned kGram, class Link>
class HashChain {
 public:
  const Link* start(const Chunk& chunk, unsigned most_bits) {
    chunk_ = chunk;
    linked_ = 0;
    bits_ = table_bits(chunk.end, most_bits);
    // Heads hold a position plus 1, so a zero leads to just before the chunk.
    std::fill_n(heads_.reserve(std::size_t{1} << bits_), std::size_t{1} << bits_, Link{0});
    return links_.reserve(chunk.end);
  }

  /// Links the positions before `stop`.
  void extend(std::size_t stop) noexcept {
    dispatch<HashChain>(*this, std::min<std::size_t>(stop, chunk_.end));
  }

  template <class Simd>
  RELZ_INLINE static void run(HashChain& chain, std::size_t stop) noexcept {
    Link* const heads = chain.heads_.data();
    Link* const links = chain.links_.data();
    const auto link = [&, shift = 64 - chain.bits_](std::size_t at, std::uint64_t eight) {
      Link& head = heads[hash_gram<kGram>(eight) >> shift];
      links[at] = static_cast<Link>(at - head);
      head = static_cast<Link>(at + 1);
    };
    const std::uint8_t* const bytes = chain.chunk_.bytes;
    const std::size_t end = chain.chunk_.end;
    std::size_t at = chain.linked_;
    for (const std::size_t whole = std::min(stop, end - std::min<std::size_t>(end, 12)); at < whole;
         at += 4) {
      for (std::size_t i = 0; i < 4; ++i) link(at + i, load_le<std::uint64_t>(bytes + at + i));
    }
    for (; at < stop; ++at) {
      std::uint64_t eight = 0;
      for (std::size_t i = 0; i < kGram && at + i < end; ++i) eight |= std::uint64_t{bytes[at + i]} << 8 * i;
      link(at, eight);
    }
    chain.linked_ = at;
  }

 private:
  Chunk chunk_{};
  std::size_t linked_ = 0;
  unsigned bits_ = 0;
  Scratch<Link> heads_;
  Scratch<Link> links_;
};

}  // namespace relz::lz
