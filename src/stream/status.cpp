#include "stream/status.hpp"

#include <new>
#include <utility>

namespace relz {

void throw_status(Status status, const char* subject, Place place) {
  if (status == Status::out_of_memory) throw std::bad_alloc();
  if (status == Status::truncated) {
    throw Error(ErrorCode::truncated, concat(subject, " is truncated"), std::move(place));
  }
  if (status == Status::too_large) throw Error(ErrorCode::limit, describe(status), std::move(place));
  if (status == Status::bad_argument)
    throw Error(ErrorCode::bad_argument, describe(status), std::move(place));
  throw Error(status == Status::bad_checksum ? ErrorCode::bad_checksum : ErrorCode::corrupt,
              concat(subject, " is damaged: ", describe(status)), std::move(place));
}

}  // namespace relz
