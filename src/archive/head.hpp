#pragma once

#include <algorithm>
#include <cstdint>

#include "base/guard.hpp"
#include "relz/io.hpp"

namespace relz {

/// For an index whose length shows only by reading it: calls `parse` with more and more of the source's
/// start, until it no longer throws ErrorCode::truncated.
template <class Parse>
auto parse_head(const Source& source, const Limits& limits, const Parse& parse) {
  for (std::uint64_t size = 16 << 10;; size *= 4) {
    size = std::min({size, source.size(), limits.max_item_size});
    const Bytes head = source.head(size);
    try {
      return parse(ByteView(head));
    } catch (const Error& error) {
      if (error.code() != ErrorCode::truncated || size == source.size()) throw;
      check_item_size(size + 1, limits, "the index");
    }
  }
}

}  // namespace relz
