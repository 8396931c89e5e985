#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

namespace relz::lz {

/// Memory that is not zeroed. A few middle-sized blocks are kept when they are let go, as the system's
/// allocator would unmap them, and touching fresh pages can take longer than compressing into them.
class Block {
 public:
  Block() = default;
  /// At least `size` bytes.
  explicit Block(std::size_t size);
  Block(Block&& other) noexcept { swap(other); }
  Block& operator=(Block&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Block();

  void* data() const noexcept { return data_; }
  std::size_t size() const noexcept { return size_; }

 private:
  void swap(Block& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
  }

  void* data_ = nullptr;
  std::size_t size_ = 0;
};

/// Working memory that only grows.
template <class Item>
class Scratch {
  static_assert(std::is_trivial_v<Item>);

 public:
  /// Room for `count` items. Growing loses the contents.
  Item* reserve(std::size_t count) {
    if (count * sizeof(Item) > block_.size()) {
      block_ = Block();
      block_ = Block(count * sizeof(Item));
    }
    return data();
  }

  Item* data() const noexcept { return static_cast<Item*>(block_.data()); }

 private:
  Block block_;
};

}  // namespace relz::lz
