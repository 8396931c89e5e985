#pragma once

#include <cstdint>
#include <vector>

#include "cli/frame/batch.hpp"
#include "cli/frame/settings.hpp"

namespace relz::cli {

struct FoundInputs {
  /// In the order of the paths, and by name within a folder.
  std::vector<Input> inputs;
  std::uint64_t skipped = 0;
  /// Whether the paths were anything but one file.
  bool many = false;
};

FoundInputs find_inputs(const Batch& batch, const Settings& settings);

}  // namespace relz::cli
