#pragma once

#include <filesystem>

#include "archive/catalog.hpp"

namespace relz {

/// Throws if the file is anything but a DBPF package. Its oddities are not reported.
Catalog open_package(const std::filesystem::path& path, const Context& context);

}  // namespace relz
