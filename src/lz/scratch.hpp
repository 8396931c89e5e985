#pragma once

#include <cstddef>
#include <memory>

namespace relz::lz {

/// Working memory that only grows and, unlike a vector's, is never zeroed.
template <class Item>
class Scratch {
 public:
  /// Room for `count` items. Growing loses the contents.
  Item* reserve(std::size_t count) {
    if (count > capacity_) {
      items_.reset();
      capacity_ = 0;
      items_.reset(new Item[count]);
      capacity_ = count;
    }
    return items_.get();
  }

  Item* data() const noexcept { return items_.get(); }

 private:
  std::unique_ptr<Item[]> items_;
  std::size_t capacity_ = 0;
};

}  // namespace relz::lz
