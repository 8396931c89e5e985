#pragma once

#include <array>
#include <cstddef>

#include "lz/lazy_parser.hpp"

namespace relz::lz {

inline constexpr int kFastestLevel = 1;
inline constexpr int kSmallestLevel = 9;

/// Level 9 finds the shortest path through this much input at once.
inline constexpr std::size_t kExactBlockSize = std::size_t{64} << 20;

enum class Parser { greedy, lazy, optimal };

struct Level {
  Parser parser;
  LazySettings lazy;
  bool exact;
};

inline Level level_settings(int level) noexcept {
  constexpr std::array<Level, kSmallestLevel> kLevels = {{
      {Parser::greedy, {}, false},
      {Parser::lazy, {4, 0}, false},
      {Parser::lazy, {8, 0}, false},
      {Parser::lazy, {12, 1}, false},
      {Parser::lazy, {24, 1}, false},
      {Parser::lazy, {64, 1}, false},
      {Parser::optimal, {16, 0}, false},
      {Parser::optimal, {64, 0}, false},
      {Parser::optimal, {}, true},
  }};
  return kLevels[static_cast<std::size_t>(level - kFastestLevel)];
}

}  // namespace relz::lz
