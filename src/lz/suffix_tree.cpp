#include "lz/suffix_tree.hpp"

#include <algorithm>
#include <array>

namespace relz::lz {
namespace {

struct SharedLengths {
  template <class Simd>
  RELZ_INLINE static void run(ByteView text, std::span<const std::int32_t> order, std::uint32_t min_length,
                              std::uint32_t max_length, std::uint16_t* shared) noexcept {
    const auto size = static_cast<std::uint32_t>(text.size());
    for (std::size_t rank = 0; rank + 1 < size; ++rank) {
      const auto later = static_cast<std::uint32_t>(std::max(order[rank], order[rank + 1]));
      const auto earlier = static_cast<std::uint32_t>(std::min(order[rank], order[rank + 1]));
      const std::uint32_t length =
          match_length<Simd>(&text[later], later - earlier, max_length, size - later);
      shared[rank] = static_cast<std::uint16_t>(length < min_length ? 0 : length);
    }
    shared[size - 1] = 0;
  }
};

}  // namespace

void SuffixTree::build(ByteView text, std::uint32_t min_length, std::uint32_t max_length) {
  const std::span<const std::int32_t> order = sorter_.sort(text);
  std::uint16_t* const shared = shared_.reserve(text.size());
  dispatch<SharedLengths>(text, order, min_length, max_length, shared);
  std::uint32_t* const nodes = nodes_.reserve(text.size() + 1);
  Path* const paths = paths_.reserve(text.size());
  // The path from the root to the last leaf.
  std::array<Node, (1U << Match::kLengthBits) + 1> open;
  Node* top = open.data();
  *top = 0;
  nodes[0] = 0;
  std::uint32_t next_index = 1;
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    const Node depth = Node{shared[rank]} << kIndexBits;
    const Node fresh = depth | next_index;
    paths[order[rank]].hangs_from = *top < depth ? fresh : *top;
    while (*top > (depth | kIndexMask)) {
      const Node closed = *top--;
      nodes[closed & kIndexMask] = *top < depth ? fresh : *top;
    }
    const unsigned opens = *top < depth ? 1 : 0;
    top[1] = fresh;
    top += opens;
    next_index += opens;
  }
}

}  // namespace relz::lz
