#pragma once

#include "relz/codec.hpp"
#include "relz/error.hpp"

namespace relz {

/// The Error for a codec's fault. Running out of memory throws std::bad_alloc.
[[noreturn]] void throw_status(Status status, Place place = {});

}  // namespace relz
