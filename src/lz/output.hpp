#pragma once

#include <cstddef>
#include <cstdint>

#include "lz/scratch.hpp"
#include "relz/bytes.hpp"

namespace relz::lz {

/// Lets a writer run without bounds checks: straight into the caller's buffer while its worst case fits
/// there, and else into scratch memory.
class Output {
 public:
  /// How far past its last byte a writer may scribble.
  static constexpr std::size_t kSlack = 64;

  enum class Excess : bool { dropped, kept };
  explicit Output(Excess excess) noexcept : excess_(excess) {}

  /// Writes to `dst` from now on, beginning with what was kept.
  void open(MutableByteView dst) noexcept;

  /// Calls `write(begin)`, which returns its end and gives at most `worst` bytes.
  template <class Write>
  void append(std::size_t worst, const Write& write) {
    if (overflowed() || worst + kSlack > dst_.size() - written_) {
      std::uint8_t* const begin = scratch_.reserve(worst + kSlack);
      return append({begin, write(begin)});
    }
    written_ = static_cast<std::size_t>(write(dst_.data() + written_) - dst_.data());
  }

  std::size_t written() const noexcept { return written_; }
  bool overflowed() const noexcept { return dropped_ || !kept_.empty(); }
  /// True when more work would be lost.
  bool dropped() const noexcept { return dropped_; }
  /// All that was appended, as long as nothing was ever written to a `dst`.
  MutableByteView kept() noexcept { return kept_; }

 private:
  void append(ByteView bytes);
  std::size_t write_some(ByteView bytes) noexcept;

  Excess excess_;
  MutableByteView dst_;
  std::size_t written_ = 0;
  bool dropped_ = false;
  Bytes kept_;
  std::size_t kept_written_ = 0;
  Scratch<std::uint8_t> scratch_;
};

}  // namespace relz::lz
