#pragma once

#include "archive/catalog.hpp"
#include "archive/draft.hpp"
#include "relz/rewrite.hpp"

namespace relz {

/// Writes the new archive, which may turn out no smaller than the old.
Recompressed recompress_into(const Catalog& catalog, Draft& draft, const RecompressOptions& options,
                             const Context& context);

}  // namespace relz
