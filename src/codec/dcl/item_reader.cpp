// Why this is fast: an item takes two table look-ups and no branch, but each must wait for the one before.
// So several lanes parse as many stretches of the input at once. All but the first begin at a guess; as the
// codes are fixed, a wrong parse soon falls in step with the true one. The lanes only sketch each item, which
// is enough to find the next, and the sketches are finished in vectors.
#include "codec/dcl/item_reader.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <utility>

#include "base/endian.hpp"
#include "codec/dcl/sketch.hpp"
#include "codec/dcl/sketch_wasm.hpp"
#include "lz/simd.hpp"

namespace relz::dcl {

struct ItemTables {
  static constexpr unsigned kCopyTails = 0;
  static constexpr unsigned kPairTails = 256;
  static constexpr unsigned kLiteralTails = 512;

  ItemTables(bool coded_literals, unsigned low_bits) noexcept {
    const unsigned literal_bits = coded_literals ? kLongestLiteralCode : 8;
    add_head({0, 1}, 1, 0, kLiteralTails, literal_bits);
    for (std::uint16_t byte = 0; byte < 256; ++byte) {
      add_tail(kLiteralTails, literal_bits, coded_literals ? kLiteralCodes[byte] : Code{byte, 8},
               kLiteralBase - byte, 0);
    }
    for (std::size_t symbol = 0; symbol < kLengthCodes.size(); ++symbol) {
      const Code flagged{static_cast<std::uint16_t>(kLengthCodes[symbol].value << 1 | 1),
                         static_cast<std::uint16_t>(kLengthCodes[symbol].bits + 1)};
      const unsigned length = kLengthBases[symbol];
      add_head(flagged, length, kLengthExtraBits[symbol], length == kPairLength ? kPairTails : kCopyTails, 8);
    }
    for (unsigned symbol = 0; symbol < kDistanceSymbols; ++symbol) {
      add_tail(kCopyTails, 8, kDistanceCodes[symbol], symbol, low_bits);
      add_tail(kPairTails, 8, kDistanceCodes[symbol], symbol, kPairLowBits);
    }
  }
  ItemTables(const ItemTables&) = delete;

  /// By an item's first 8 bits: the flag and, of a copy, the length; and which tails follow.
  std::array<std::uint32_t, 256> heads;
  std::array<const std::uint32_t*, 256> first_tails;
  std::array<std::uint16_t, 256> tail_masks;
  /// By the bits after the head: the distance, or the literal.
  std::array<std::uint32_t, kLiteralTails + (1U << kLongestLiteralCode)> tails;

 private:
  void add_head(Code code, unsigned length, unsigned extra_bits, unsigned first_tail,
                unsigned tail_bits) noexcept {
    for (unsigned index = code.value; index < 256; index += 1U << code.bits) {
      heads[index] = (code.bits + extra_bits) | unsigned{code.bits} << Sketch::kCodeBitsAt |
                     extra_bits << Sketch::kExtraBitsAt | (length - (1U << extra_bits)) << Sketch::kLengthAt;
      first_tails[index] = &tails[first_tail];
      tail_masks[index] = static_cast<std::uint16_t>((1U << tail_bits) - 1);
    }
  }

  void add_tail(unsigned first, unsigned index_bits, Code code, unsigned high_part,
                unsigned low_bits) noexcept {
    for (unsigned index = code.value; index < 1U << index_bits; index += 1U << code.bits)
      tails[first + index] =
          (code.bits + low_bits) | low_bits << Sketch::kLowBitsAt | high_part << Sketch::kHighPartAt;
  }
};

namespace {

constexpr unsigned kEndCodeBits = 16;
constexpr std::size_t kLanes = ItemReader::kLanes;

template <bool kCodedLiterals, unsigned kLowBits>
const ItemTables* tables_of() noexcept {
  static const ItemTables tables(kCodedLiterals, kLowBits);
  return &tables;
}

const ItemTables* tables_for_header(unsigned mode, unsigned low_bits) noexcept {
  static constexpr std::array kMakers = {tables_of<false, 4>, tables_of<false, 5>, tables_of<false, 6>,
                                         tables_of<true, 4>,  tables_of<true, 5>,  tables_of<true, 6>};
  if (mode > 1 || low_bits < kFewestLowBits || low_bits > kMostLowBits) return nullptr;
  return kMakers[3 * mode + low_bits - kFewestLowBits]();
}

/// Sketches the item at `bit` and moves past it. The end code comes out as a copy, with a made-up distance.
RELZ_INLINE void sketch_item(const ItemTables& tables, const std::uint8_t* bytes, std::size_t& bit,
                             std::uint32_t& sketch, std::uint32_t& item_start) noexcept {
  const std::uint64_t bits = load_le<std::uint64_t>(bytes + bit / 8) >> bit % 8;
  const std::size_t head = bits & 0xFF;
  const std::uint32_t first = tables.heads[head];
  const std::uint32_t both = first + tables.first_tails[head][bits >> (first & 63) & tables.tail_masks[head]];
  bit += item_bits(both);
  item_start = static_cast<std::uint32_t>(bits);
  sketch = both;
}

RELZ_INLINE Item next_item(const ItemTables& tables, const std::uint8_t* bytes, std::size_t& bit) noexcept {
  std::uint32_t sketch = 0;
  std::uint32_t bits = 0;
  sketch_item(tables, bytes, bit, sketch, bits);
  return Sketch::finish(sketch, bits);
}

struct Parsed {
  std::size_t count;
  std::size_t end_bit;
};

struct ParseLanes {
  using Lanes = std::array<ItemReader::Lane, kLanes>;
  using Places = std::array<std::size_t, kLanes>;

  /// Below this many bits in a lane, falling in step costs more than the lanes gain.
  static constexpr std::size_t kShortestLane = 512;

  /// Parses every item that starts from `first_bit` and before `end_bit`.
  template <class Simd>
  RELZ_INLINE static Parsed run(const ItemTables& tables, const std::uint8_t* bytes, std::size_t first_bit,
                                std::size_t end_bit, Lanes& lanes, Item* items) noexcept {
    Parsed done{0, first_bit};
    // The last stretch is a little longer, so that the other lanes mostly reach the next one's.
    const std::size_t stretch = (end_bit - first_bit) * 16 / (16 * kLanes + 1);
    if (stretch >= kShortestLane) {
      Places starts;
      for (std::size_t lane = 0; lane < kLanes; ++lane) starts[lane] = first_bit + lane * stretch;
      Places ends = starts;
      const std::size_t count =
          sketch_lanes(tables, bytes, ends, end_bit, lanes, std::make_index_sequence<kLanes>());
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        const std::size_t first =
            meet_lane(tables, bytes, done, std::span(lanes[lane].sketches).first(count), starts[lane], items);
        if (first == count) continue;
        finish_items<Simd>(&lanes[lane].sketches[first], &lanes[lane].bits[first], count - first,
                           items + done.count);
        done = {done.count + count - first, ends[lane]};
      }
    }
    while (done.end_bit < end_bit) items[done.count++] = next_item(tables, bytes, done.end_bit);
    return done;
  }

 private:
  /// Goes on until a lane comes near `end_bit`, and returns how many items each has then. Zeros follow them.
  template <std::size_t... kLane>
  RELZ_INLINE static std::size_t sketch_lanes(const ItemTables& tables, const std::uint8_t* bytes,
                                              Places& places, std::size_t end_bit, Lanes& lanes,
                                              std::index_sequence<kLane...>) noexcept {
    Places bit = places;
    std::size_t count = 0;
    while (const std::size_t safe = (end_bit - std::max({bit[kLane]...})) / kLongestItemBits) {
      for (const std::size_t end = count + safe; count < end; ++count) {
        (sketch_item(tables, bytes, bit[kLane], lanes[kLane].sketches[count], lanes[kLane].bits[count]), ...);
      }
    }
    for (ItemReader::Lane& lane : lanes) {
      std::fill_n(&lane.sketches[count], ItemReader::kVector, 0);
      std::fill_n(&lane.bits[count], ItemReader::kVector, 0);
    }
    places = bit;
    return count;
  }

  /// Carries the true parse on until it meets the lane's. Returns how many of the lane's items lie before
  /// that.
  RELZ_INLINE static std::size_t meet_lane(const ItemTables& tables, const std::uint8_t* bytes, Parsed& done,
                                           std::span<const std::uint32_t> sketches, std::size_t bit,
                                           Item* items) noexcept {
    std::size_t passed = 0;
    for (; passed < sketches.size(); bit += item_bits(sketches[passed++])) {
      while (done.end_bit < bit) items[done.count++] = next_item(tables, bytes, done.end_bit);
      if (done.end_bit == bit) break;
    }
    return passed;
  }

  /// Reads and writes up to a vector more.
  template <class Simd>
  RELZ_INLINE static void finish_items(const std::uint32_t* __restrict sketches,
                                       const std::uint32_t* __restrict bits, std::size_t count,
                                       Item* __restrict items) noexcept {
#ifdef RELZ_WASM_SIMD
    if constexpr (std::is_same_v<Simd, lz::Wasm>) return finish_by_products(sketches, bits, count, items);
#endif
    for (std::size_t at = 0; at < count; at += ItemReader::kVector) {
      for (std::size_t i = 0; i < ItemReader::kVector; ++i)
        items[at + i] = Sketch::finish(sketches[at + i], bits[at + i]);
    }
  }
};

struct HasEndCode {
  template <class Simd>
  RELZ_INLINE static bool run(std::span<const Item> items) noexcept {
    Item longest = 0;
    for (const Item item : items) longest = std::max(longest, item & kItemLengthMask);
    return item_length(longest) == kEndLength;
  }
};

}  // namespace

ItemReader::Batch ItemReader::read(ByteView src, Room& room) noexcept {
  const std::size_t taken = std::min(src.size(), kLanes * kLaneBytes - held_bytes_);
  std::copy_n(src.data(), taken, bytes_.data() + held_bytes_);
  const std::size_t size = held_bytes_ + taken;
  std::memset(bytes_.data() + size, 0, kPadding);
  if (tables_ == nullptr) {
    held_bytes_ = size;
    if (size < kHeaderSize) return {{}, taken};
    tables_ = tables_for_header(bytes_[0], bytes_[1]);
    if (tables_ == nullptr) return {{}, 0, Status::bad_header};
    first_bit_ = 8 * kHeaderSize;
  }

  Parsed parsed =
      lz::dispatch<ParseLanes>(*tables_, bytes_.data(), first_bit_, 8 * size, lanes_, room.data());
  if (lz::dispatch<HasEndCode>(std::span(room).first(parsed.count))) {
    parsed = {0, first_bit_};
    while (item_length(room[parsed.count]) != kEndLength) parsed.end_bit += item_bits(room[parsed.count++]);
    // The end code closes with 1 bits, so the zeros of the padding are never part of it.
    const std::size_t unread = size - (parsed.end_bit + kEndCodeBits + 7) / 8;
    return {std::span(room).first(parsed.count), taken - unread, Status::ok};
  }
  if (parsed.end_bit > 8 * size) parsed.end_bit -= item_bits(room[--parsed.count]);
  held_bytes_ = size - parsed.end_bit / 8;
  first_bit_ = parsed.end_bit % 8;
  std::memmove(bytes_.data(), bytes_.data() + parsed.end_bit / 8, held_bytes_);
  return {std::span(room).first(parsed.count), taken};
}

}  // namespace relz::dcl
