#pragma once

#include <memory>
#include <vector>

#include "bridge.hpp"
#include "relz/table.hpp"

namespace relz::r {

/// Owns one of Arrow's structures.
struct Release {
  template <class Structure>
  void operator()(Structure* structure) const noexcept {
    if (structure->release != nullptr) structure->release(structure);
    delete structure;
  }
};
using Batch = std::unique_ptr<ArrowArray, Release>;

/// One R vector for each column, in a list. Each batch is freed as soon as it is copied.
cpp11::sexp to_vectors(const std::vector<Column>& columns, std::vector<Batch> batches,
                       const Context& context);

}  // namespace relz::r
