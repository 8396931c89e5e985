#pragma once

#include <cstdint>
#include <span>

#include "lz/scratch.hpp"
#include "relz/bytes.hpp"

namespace relz::lz {

/// Sorts the suffixes of a text in linear time, whatever the text.
class SuffixSorter {
 public:
  /// Their starts, in rising order of suffix; valid until the next call. `text` has under 2^30 bytes.
  std::span<const std::int32_t> sort(ByteView text);

 private:
  Scratch<std::int32_t> memory_;
};

}  // namespace relz::lz
