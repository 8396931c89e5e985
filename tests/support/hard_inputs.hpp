// Inputs that are known to clog match finders.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "relz/bytes.hpp"

namespace relz::test {

struct HardInput {
  std::string_view name;
  Bytes (*make)(std::size_t size);
};

extern const std::array<HardInput, 9> kHardInputs;

}  // namespace relz::test
