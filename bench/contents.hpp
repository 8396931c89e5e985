// What the benchmarks compress.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "relz/bytes.hpp"

namespace relz::bench {

/// Each is coded by a call of its own.
using Contents = std::vector<Bytes>;

/// The files at and under `paths`. A compressed stream gives its content, and an archive its compressed
/// entries. With no path, the data is generated. Ends the program if a path cannot be read or there is
/// nothing.
Contents load_contents(std::span<char* const> paths);

std::size_t total_size(const Contents& contents);

}  // namespace relz::bench
