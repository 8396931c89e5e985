#include "lz/output.hpp"

#include <algorithm>

#include "base/endian.hpp"

namespace relz::lz {

void Output::open(MutableByteView dst) noexcept {
  dst_ = dst;
  written_ = 0;
  kept_written_ += write_some(ByteView(kept_).subspan(kept_written_));
  if (kept_written_ == kept_.size()) {
    kept_.clear();
    kept_written_ = 0;
  }
}

void Output::append(ByteView bytes) {
  if (!overflowed()) bytes = bytes.subspan(write_some(bytes));
  if (excess_ == Excess::kept) {
    relz::append(kept_, bytes);
  } else if (!bytes.empty()) {
    dropped_ = true;
  }
}

std::size_t Output::write_some(ByteView bytes) noexcept {
  const std::size_t count = std::min(bytes.size(), dst_.size() - written_);
  std::copy_n(bytes.data(), count, dst_.data() + written_);
  written_ += count;
  return count;
}

}  // namespace relz::lz
