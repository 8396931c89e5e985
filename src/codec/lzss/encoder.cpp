#include <algorithm>
#include <array>
#include <cstring>

#include "base/endian.hpp"
#include "codec/codecs.hpp"
#include "codec/lzss/model.hpp"
#include "lz/engine.hpp"

namespace relz::lzss {
namespace {

/// See lz/engine.hpp. It holds back the last group, whose flags are not yet known.
class Writer {
 public:
  static constexpr std::size_t kMostBytesPer8 = 9;

  explicit Writer(Lzss::Checksum kind) noexcept : kind_(kind) {}

  static std::uint8_t* start(std::uint8_t* out) noexcept { return out; }

  RELZ_INLINE std::uint8_t* write(const lz::Chunk& chunk, std::span<const lz::Match> matches,
                                  std::uint8_t* out) noexcept {
    sum_ += checksum({chunk.bytes + chunk.begin, chunk.bytes + chunk.end}, kind_);
    empty_ = false;
    std::memcpy(out, held_.data(), held_.size());
    Group group{out, out + held_size_, held_[0], items_};
    const std::uint8_t* const end = chunk.bytes + chunk.end;
    const std::uint8_t* literals = chunk.bytes + chunk.begin;
    for (const lz::Match match : matches) {
      group.add_literals(literals, chunk.bytes + match.start(), end);
      group.add_match(match);
      literals = chunk.bytes + match.end();
    }
    group.add_literals(literals, end, end);
    *group.flags_at = static_cast<std::uint8_t>(group.flags);
    std::memcpy(held_.data(), group.flags_at, held_.size());
    held_size_ = static_cast<std::size_t>(group.out - group.flags_at);
    items_ = group.items;
    return group.flags_at;
  }

  std::uint8_t* finish(const std::uint8_t* /*input_end*/, std::uint8_t* out) const noexcept {
    if (empty_) return out;
    // A flag byte with no item after it would be taken for the checksum.
    if (items_ != 0) out = std::copy_n(held_.data(), held_size_, out);
    store_le<std::uint32_t>(out, sum_);
    return out + kChecksumSize;
  }

 private:
  /// The open group: it has its flag byte, and room for an item.
  struct Group {
    std::uint8_t* flags_at;
    std::uint8_t* out;
    unsigned flags;
    unsigned items;

    RELZ_INLINE void add_literals(const std::uint8_t* from, const std::uint8_t* to,
                                  const std::uint8_t* end) noexcept {
      auto count = static_cast<std::size_t>(to - from);
      while (count >= kGroupItems - items) {
        const unsigned fill = kGroupItems - items;
        put(from, fill, end);
        *flags_at = static_cast<std::uint8_t>(flags);
        flags_at = out++;
        flags = 0;
        items = 0;
        from += fill;
        count -= fill;
      }
      put(from, static_cast<unsigned>(count), end);
    }

    RELZ_INLINE void put(const std::uint8_t* from, unsigned count, const std::uint8_t* end) noexcept {
      if (end - from >= std::ptrdiff_t{kGroupItems}) [[likely]] {
        std::memcpy(out, from, kGroupItems);
      } else {
        std::copy_n(from, count, out);
      }
      out += count;
      flags |= ((1U << count) - 1) << items;
      items += count;
    }

    RELZ_INLINE void add_match(lz::Match match) noexcept {
      const std::uint32_t distance = match.distance();
      store_le<std::uint16_t>(out, static_cast<std::uint16_t>((distance & 0xFF) | (distance >> 8 << 12) |
                                                              (match.length() - kShortestMatch) << 8));
      out += 2;
      *flags_at = static_cast<std::uint8_t>(flags);
      const unsigned full = ++items / kGroupItems;
      flags_at += (out - flags_at) & -static_cast<std::ptrdiff_t>(full);
      out += full;
      flags &= full - 1;
      items %= kGroupItems;
    }
  };

  Lzss::Checksum kind_;
  std::uint32_t sum_ = 0;
  bool empty_ = true;
  std::array<std::uint8_t, kLongestGroup> held_{};
  std::size_t held_size_ = 1;
  unsigned items_ = 0;
};

}  // namespace
}  // namespace relz::lzss

namespace relz::codec {

Status check_encodable(const Lzss& options, std::uint64_t /*size*/) noexcept {
  return options.checksum == Lzss::Checksum::either ? Status::bad_argument : Status::ok;
}

std::size_t worst_size(const Lzss& /*options*/, std::size_t size) noexcept {
  return size + size / lzss::kGroupItems + 1 + lzss::kChecksumSize;
}

std::unique_ptr<lz::BlockEncoder> make_encoder(const Lzss& options, Effort effort, std::uint64_t /*size*/) {
  using namespace lzss;
  return std::make_unique<lz::Engine<Model, Writer>>(Model{}, Writer(options.checksum), effort);
}

}  // namespace relz::codec
