// Why this is fast: whole groups run without bounds checks while both buffers have room for the largest.
// The literals before a match are one move, counted from the flag bits, and a match is one byte shuffle
// whether or not it overlaps itself.
#include <algorithm>
#include <bit>

#include "base/endian.hpp"
#include "codec/codecs.hpp"
#include "codec/lzss/format.hpp"
#include "lz/simd.hpp"

namespace relz::lzss {
namespace {

struct Position {
  std::size_t read = 0;
  std::size_t written = 0;
};

RELZ_INLINE std::size_t match_distance(const std::uint8_t* item) noexcept {
  return item[0] | static_cast<std::size_t>(item[1] & 0xF0) << 4;
}

RELZ_INLINE std::size_t match_length(const std::uint8_t* item) noexcept {
  return (item[1] & 0x0FU) + kShortestMatch;
}

struct FastGroups {
  static constexpr std::size_t kInputSlack = kLongestGroup + 8;
  static constexpr std::size_t kOutputSlack = kGroupItems * kLongestMatch + 8;

  /// Stops before a group that comes near the end of a buffer, reads the filler or has a distance of 0.
  template <class Simd>
  RELZ_INLINE static Position run(Position from, ByteView src, MutableByteView dst) noexcept {
    if (src.size() < kInputSlack || dst.size() < kOutputSlack) return from;
    const std::uint8_t* const in_limit = src.data() + src.size() - kInputSlack;
    std::uint8_t* const out_begin = dst.data();
    const std::uint8_t* const out_limit = out_begin + dst.size() - kOutputSlack;
    const std::uint8_t* in = src.data() + from.read;
    std::uint8_t* out = out_begin + from.written;
    while (true) {
      const Position group{static_cast<std::size_t>(in - src.data()),
                           static_cast<std::size_t>(out - out_begin)};
      if (in >= in_limit || out >= out_limit) return group;
      unsigned matches = ~unsigned{*in++} & 0xFF;
      unsigned item = 0;
      for (; matches != 0; matches &= matches - 1) {
        const auto match_item = static_cast<unsigned>(std::countr_zero(matches));
        Simd::template copy<8>(out, in);
        in += match_item - item;
        out += match_item - item;
        item = match_item + 1;
        const std::size_t distance = match_distance(in);
        if (distance - 1 >= static_cast<std::size_t>(out - out_begin)) [[unlikely]]
          return group;
        Simd::repeat16(out, distance);
        Simd::template copy<2>(out + 16, out + 16 - std::max<std::size_t>(distance, 2));
        out += match_length(in);
        in += 2;
      }
      Simd::template copy<8>(out, in);
      in += kGroupItems - item;
      out += kGroupItems - item;
    }
  }
};

/// Decodes one group, or what there is of it. `items` ends before the checksum.
Status careful_group(Position& at, ByteView items, MutableByteView dst, bool stop_when_full) noexcept {
  unsigned flags = items[at.read++];
  for (unsigned item = 0; item < kGroupItems && at.read < items.size(); ++item, flags >>= 1) {
    const std::size_t room = dst.size() - at.written;
    if (room == 0) return stop_when_full ? Status::ok : Status::output_full;
    if ((flags & 1) != 0) {
      dst[at.written++] = items[at.read++];
      continue;
    }
    if (items.size() - at.read < 2) return Status::truncated;
    const std::size_t stored_distance = match_distance(&items[at.read]);
    const std::size_t distance = stored_distance != 0 ? stored_distance : kZeroDistance;
    const std::size_t length = match_length(&items[at.read]);
    if (distance > at.written + kFillerDepth) return Status::bad_distance;
    if (length > room && !stop_when_full) return Status::output_full;
    // The game clips a last match that is too long.
    std::uint8_t* const out = dst.data();
    const std::size_t end = at.written + std::min(length, room);
    for (std::size_t to = at.written; to < end; ++to) out[to] = to >= distance ? out[to - distance] : kFiller;
    at = {at.read + 2, end};
  }
  return Status::ok;
}

bool checksum_holds(ByteView content, std::uint32_t stored, Lzss::Checksum kind) noexcept {
  if (kind != Lzss::Checksum::either) return checksum(content, kind) == stored;
  return checksum(content, Lzss::Checksum::unsigned_bytes) == stored ||
         checksum(content, Lzss::Checksum::signed_bytes) == stored;
}

}  // namespace
}  // namespace relz::lzss

namespace relz::codec {

Result decoded_size(const Lzss& options, ByteView src) noexcept {
  using namespace lzss;
  if (options.stop_when_full) return {Status::bad_argument};
  if (src.empty()) return {};
  if (src.size() < kChecksumSize) return {Status::truncated, src.size()};
  const std::size_t end = src.size() - kChecksumSize;
  std::size_t size = 0;
  for (std::size_t at = 0; at < end;) {
    unsigned flags = src[at++];
    for (unsigned item = 0; item < kGroupItems && at < end; ++item, flags >>= 1) {
      const std::size_t match = ~flags & 1;
      size += 1 + match * (match_length(&src[at]) - 1);
      at += 1 + match;
    }
    if (at > end) return {Status::truncated, src.size()};
  }
  return {Status::ok, src.size(), size};
}

Result decode(const Lzss& options, ByteView src, MutableByteView dst) noexcept {
  using namespace lzss;
  if (options.stop_when_full ? dst.empty() : src.empty()) return {};
  if (src.size() < kChecksumSize) return {Status::truncated, src.size()};
  const ByteView items = src.first(src.size() - kChecksumSize);
  Position at;
  while (at.read < items.size() && !(options.stop_when_full && at.written == dst.size())) {
    at = lz::dispatch<FastGroups>(at, items, dst);
    const Status status = careful_group(at, items, dst, options.stop_when_full);
    if (status != Status::ok) return {status, at.read, at.written};
  }
  if (options.stop_when_full && at.written < dst.size()) return {Status::truncated, at.read, at.written};
  if (!checksum_holds(dst.first(at.written), load_le<std::uint32_t>(&src[at.read]), options.checksum)) {
    return {Status::bad_checksum, at.read, at.written};
  }
  return {Status::ok, at.read + kChecksumSize, at.written};
}

}  // namespace relz::codec
