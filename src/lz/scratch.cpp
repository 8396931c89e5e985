#include "lz/scratch.hpp"

#include <array>
#include <atomic>
#include <bit>
#include <new>
#include <span>

#if defined(__SANITIZE_ADDRESS__)
#define RELZ_EXACT_BLOCKS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RELZ_EXACT_BLOCKS
#endif
#endif

namespace relz::lz {
namespace {

/// Spare blocks of 64 KiB to 8 MiB, by powers of two; under 48 MiB in all.
class Shelves {
 public:
  ~Shelves() {
    for (auto& shelf : shelves_) {
      for (auto& place : shelf) ::operator delete(place.exchange(nullptr));
    }
  }

  /// Empty if blocks of this size are not kept.
  std::span<std::atomic<void*>> shelf_for([[maybe_unused]] std::size_t size) noexcept {
#ifndef RELZ_EXACT_BLOCKS  // Rounding up would hide an overrun from the sanitizer.
    constexpr std::size_t kFirstPower = 16;
    const std::size_t index = static_cast<std::size_t>(std::bit_width(size - 1)) - kFirstPower;
    if (index < shelves_.size()) return shelves_[index];
#endif
    return {};
  }

 private:
  std::array<std::array<std::atomic<void*>, 3>, 8> shelves_{};
};

constinit Shelves shelves;

}  // namespace

Block::Block(std::size_t size) {
  const auto shelf = shelves.shelf_for(size);
  size_ = shelf.empty() ? size : std::bit_ceil(size);
  for (auto& place : shelf) {
    data_ = place.exchange(nullptr);
    if (data_ != nullptr) return;
  }
  data_ = ::operator new(size_);
}

Block::~Block() {
  for (auto& place : shelves.shelf_for(size_)) {
    void* vacant = nullptr;
    if (place.compare_exchange_strong(vacant, data_)) return;
  }
  ::operator delete(data_);
}

}  // namespace relz::lz
