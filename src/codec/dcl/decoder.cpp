// The second half of decoding: items to bytes.
// Why this is fast: a literal is a copy from a table of all bytes, so that nearly every item is the same
// wide move, with no branch on its kind.
#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <new>

#include "codec/codecs.hpp"
#include "codec/dcl/item_reader.hpp"
#include "lz/copy.hpp"

namespace relz::dcl {
namespace {

constexpr std::size_t kWideMove = 64;

constexpr auto kEveryByte = [] {
  std::array<std::uint8_t, 256 + kWideMove> bytes{};
  for (unsigned byte = 0; byte < 256; ++byte) bytes[byte] = static_cast<std::uint8_t>(byte);
  return bytes;
}();

struct FastItems {
  /// Stops before an item that is wrong or comes near the end of `dst`.
  template <class Simd>
  RELZ_INLINE static void run(std::span<Item>& items, MutableByteView dst, std::size_t& written) noexcept {
    std::uint8_t* const begin = dst.data();
    const std::uint8_t* const end = begin + dst.size();
    std::uint8_t* out = begin + written;
    std::span<Item> left = items;
    while (!left.empty() && end - out >= std::ptrdiff_t{kEndLength + lz::kCopySlack}) {
      const auto done = static_cast<std::size_t>(out - begin);
      std::size_t count =
          std::min(left.size(), (static_cast<std::size_t>(end - out) - lz::kCopySlack) / kEndLength);
      // Once a window is out, no distance can be wrong.
      if (done < kLargestWindow) {
        if (item_length(left[0]) > 1 && item_distance(left[0]) > done) break;
        count = 1;
      }
      for (const Item item : left.first(count)) out = write<Simd>(item, out);
      left = left.subspan(count);
    }
    items = left;
    written = static_cast<std::size_t>(out - begin);
  }

  template <class Simd>
  RELZ_INLINE static std::uint8_t* write(Item item, std::uint8_t* out) noexcept {
    const std::size_t length = item_length(item);
    const std::size_t distance = item_distance(item);
    if (length <= kWideMove && length <= distance) [[likely]] {
      // In arithmetic, as compilers make a branch of a choice between pointers.
      const auto literal_mask =
          static_cast<std::uintptr_t>(std::intptr_t{static_cast<std::int32_t>(item) >> 31});
      const auto here = reinterpret_cast<std::uintptr_t>(out);
      const auto literals = reinterpret_cast<std::uintptr_t>(kEveryByte.data()) + kLiteralBase;
      const std::uintptr_t from = here + ((literals - here) & literal_mask) - distance;
      Simd::template copy<kWideMove>(out, reinterpret_cast<const std::uint8_t*>(from));
    } else {
      lz::copy_match_wide<Simd>(out, distance, length);
    }
    return out + length;
  }
};

/// Writes items until they or the room run out. A copy that was cut short stays, with what is left of it.
Status write_items(std::span<Item>& items, MutableByteView dst, std::size_t& written) noexcept {
  lz::dispatch<FastItems>(items, dst, written);
  for (; !items.empty(); items = items.subspan(1)) {
    const unsigned length = item_length(items[0]);
    const unsigned distance = item_distance(items[0]);
    if (length > 1 && distance > written) return Status::bad_distance;
    if (written == dst.size()) return Status::output_full;
    if (length == 1) {
      dst[written++] = static_cast<std::uint8_t>(kLiteralBase - distance);
      continue;
    }
    const auto fits = static_cast<unsigned>(std::min<std::size_t>(length, dst.size() - written));
    lz::copy_match_exact(&dst[written], distance, fits);
    written += fits;
    if (fits < length) {
      // A length of 1 means a literal, so a last byte must become one.
      items[0] =
          make_item(length - fits, length - fits == 1 ? kLiteralBase - dst[written - distance] : distance, 0);
      return Status::output_full;
    }
  }
  return Status::ok;
}

}  // namespace

/// Decodes into a buffer that holds the earlier output too.
class Expander {
 public:
  /// Goes on from `at`, whose `read` and `written` are offsets in `src` and `dst`.
  Result expand(ByteView src, MutableByteView dst, Result at) noexcept {
    while (true) {
      at.status = write_items(batch_.items, dst, at.written);
      if (!at) return at;
      at.status = batch_.status;
      if (at.status != Status::truncated || at.read == src.size()) return at;
      batch_ = reader_.read(src.subspan(at.read));
      at.read += batch_.read;
    }
  }

 private:
  ItemReader reader_;
  ItemReader::Batch batch_;
};

}  // namespace relz::dcl

namespace relz {

struct DclDecoder::State {
  static constexpr std::size_t kWindow = dcl::kLargestWindow;

  Result decode(ByteView src, MutableByteView dst) noexcept {
    // The first window's worth is decoded behind the earlier output. From there on, `dst` has all it needs.
    const std::size_t first = std::min(dst.size(), kWindow);
    Result at = expander.expand(src, std::span(recent).first(kept + first), {Status::ok, 0, kept});
    const std::size_t filled = at.written;
    at.written -= kept;
    std::copy_n(recent.data() + kept, at.written, dst.data());
    if (at.status != Status::output_full || first == dst.size()) {
      keep(std::span(recent).first(filled));
      return at;
    }
    at = expander.expand(src, dst, at);
    keep(dst.first(at.written));
    return at;
  }

  void keep(ByteView output) noexcept {
    kept = std::min(output.size(), kWindow);
    std::memmove(recent.data(), output.last(kept).data(), kept);
  }

  dcl::Expander expander;
  std::size_t kept = 0;
  std::array<std::uint8_t, 2 * kWindow> recent;
};

DclDecoder::DclDecoder() noexcept : state_(new (std::nothrow) State) {}
DclDecoder::DclDecoder(DclDecoder&&) noexcept = default;
DclDecoder& DclDecoder::operator=(DclDecoder&&) noexcept = default;
DclDecoder::~DclDecoder() = default;

Result DclDecoder::decode(ByteView src, MutableByteView dst) noexcept {
  return state_ ? state_->decode(src, dst) : Result{Status::out_of_memory};
}

Result codec::decode(const Dcl& /*options*/, ByteView src, MutableByteView dst) noexcept {
  const std::unique_ptr<dcl::Expander> expander(new (std::nothrow) dcl::Expander);
  return expander ? expander->expand(src, dst, {}) : Result{Status::out_of_memory};
}

Result codec::decoded_size(const Dcl& /*options*/, ByteView src) noexcept {
  const std::unique_ptr<dcl::ItemReader> reader(new (std::nothrow) dcl::ItemReader);
  if (!reader) return {Status::out_of_memory};
  Result at{Status::truncated};
  while (at.status == Status::truncated && at.read < src.size()) {
    const dcl::ItemReader::Batch batch = reader->read(src.subspan(at.read));
    for (const dcl::Item item : batch.items) at.written += dcl::item_length(item);
    at.read += batch.read;
    at.status = batch.status;
  }
  return at;
}

}  // namespace relz
