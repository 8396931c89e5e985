#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>

namespace relz::table {

/// How far a wide load or store may pass the end of a value. Also the alignment that Arrow recommends.
inline constexpr std::size_t kSlack = 64;

constexpr std::size_t with_slack(std::size_t size) noexcept {
  return (size + 2 * kSlack - 1) / kSlack * kSlack;
}

/// Aligned memory that is not cleared, with slack after it.
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) { reserve(size); }

  /// Growing loses the content.
  std::uint8_t* reserve(std::size_t size) {
    if (!bytes_ || size > size_) {
      bytes_.reset();
      bytes_.reset(static_cast<std::uint8_t*>(::operator new (with_slack(size), std::align_val_t{kSlack})));
      size_ = size;
    }
    return data();
  }
  std::uint8_t* data() const noexcept { return bytes_.get(); }

 private:
  struct Free {
    void operator()(std::uint8_t* bytes) const noexcept {
      ::operator delete (bytes, std::align_val_t{kSlack});
    }
  };
  std::unique_ptr<std::uint8_t, Free> bytes_;
  std::size_t size_ = 0;
};

}  // namespace relz::table
