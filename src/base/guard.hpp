// Checks and error handling that every reader shares.
#pragma once

#include <cstdint>
#include <string_view>

#include "base/text.hpp"
#include "relz/context.hpp"
#include "relz/error.hpp"

namespace relz {

/// Runs `work`, and adds `place` to any Error that it throws.
template <class Work>
decltype(auto) at_place(const Place& place, Work&& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw error.within(place);
  }
}

inline void check_limit(std::uint64_t value, std::uint64_t limit, std::string_view subject, const char* unit,
                        const char* option) {
  if (value <= limit) return;
  throw Error(ErrorCode::limit, concat(subject, " has ", value, " ", unit, ", over the limit of ", limit,
                                       "; raise it with ", option));
}

/// Call before taking memory for `size` bytes. `subject` is as in "the index".
inline void check_item_size(std::uint64_t size, const Limits& limits, std::string_view subject) {
  check_limit(size, limits.max_item_size, subject, "bytes", "--max-item-size");
}

inline void check_entry_count(std::uint64_t count, const Limits& limits) {
  check_limit(count, limits.max_entries, "the index", "entries", "--max-entries");
}

inline void check_output_size(std::uint64_t size, const Limits& limits) {
  check_limit(size, limits.max_output_size, "the content", "bytes or more", "--max-output-size");
}

}  // namespace relz
