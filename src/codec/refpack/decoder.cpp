// Why this is fast: a table stands in for the branch on the kind of command, literals and most copies are
// one wide move each, and only the last bytes of the two buffers go through the loop that checks everything.
#include <algorithm>
#include <array>
#include <cstring>

#include "base/endian.hpp"
#include "codec/codecs.hpp"
#include "codec/refpack/format.hpp"
#include "lz/copy.hpp"

namespace relz::refpack {
namespace {

/// What a command's first byte says, and masks that take the rest from its other bytes.
struct Opcode {
  unsigned size, literals, second_byte_literals_mask;
  unsigned length, last_byte_length_mask;
  unsigned distance, distance_shift, distance_mask;
};

/// The stop's distance. No output is long enough for it, so the fast loop needs no test of its own for the
/// stop.
constexpr unsigned kStopDistance = 0xFFFFFFFF;

constexpr Opcode opcode_of(unsigned first) {
  if (first < kMediumCopy.first_byte) {
    return {kShortCopy.size,       first & 3, 0,   (first >> 2 & 7) + kShortCopy.min_length, 0,
            (first >> 5 << 8) + 1, 16,        0xFF};
  }
  if (first < kLongCopy.first_byte)
    return {kMediumCopy.size, 0, 3, (first & 63) + kMediumCopy.min_length, 0, 1, 8, 0x3FFF};
  if (first < kFirstRunByte) {
    const unsigned length = ((first >> 2 & 3) << 8) + kLongCopy.min_length;
    return {kLongCopy.size, first & 3, 0, length, 0xFF, ((first >> 4 & 1) << 16) + 1, 8, 0xFFFF};
  }
  if (first < kFirstStopByte) return {1, ((first & 31) + 1) * kRunUnit, 0, 0, 0, 0, 0, 0};
  return {1, first & 3, 0, 0, 0, kStopDistance, 0, 0};
}

/// One array for each field, as an index that needs no scaling is a cycle sooner on the way to the next
/// command.
struct Opcodes {
  std::array<std::uint8_t, 256> advance, second_byte_literals_mask, literals, distance_shift,
      last_byte_length_mask;
  std::array<std::uint32_t, 256> length, distance, distance_mask;
};

constexpr Opcodes kOpcodes = [] {
  Opcodes all{};
  for (unsigned first = 0; first < 256; ++first) {
    const Opcode opcode = opcode_of(first);
    all.advance[first] = static_cast<std::uint8_t>(opcode.size + opcode.literals);
    all.second_byte_literals_mask[first] = static_cast<std::uint8_t>(opcode.second_byte_literals_mask);
    all.literals[first] = static_cast<std::uint8_t>(opcode.literals);
    all.distance_shift[first] = static_cast<std::uint8_t>(opcode.distance_shift);
    all.last_byte_length_mask[first] = static_cast<std::uint8_t>(opcode.last_byte_length_mask);
    all.length[first] = opcode.length;
    all.distance[first] = opcode.distance;
    all.distance_mask[first] = opcode.distance_mask;
  }
  return all;
}();

struct Command {
  /// Its bytes and its literals.
  std::size_t advance;
  std::size_t literals;
  std::size_t length;
  std::size_t distance;
};

/// Reads four bytes, whatever the command's size.
RELZ_INLINE Command read_command(const std::uint8_t* at) noexcept {
  const std::size_t first = at[0];
  const std::size_t more_literals = at[1] >> 6 & kOpcodes.second_byte_literals_mask[first];
  return {kOpcodes.advance[first] + more_literals, kOpcodes.literals[first] + more_literals,
          kOpcodes.length[first] + (at[3] & kOpcodes.last_byte_length_mask[first]),
          kOpcodes.distance[first] +
              (load_be32(at) >> kOpcodes.distance_shift[first] & kOpcodes.distance_mask[first])};
}

struct Position {
  const std::uint8_t* in;
  std::uint8_t* out;
};

struct FastLoop {
  static constexpr std::size_t kWideMove = 32;
  static constexpr std::size_t kInputSlack = 4 + 128;
  static constexpr std::size_t kOutputSlack = 128 + lz::kCopySlack;

  /// Stops before the first command that is a stop, is wrong, or comes near the end of a buffer.
  template <class Simd>
  RELZ_INLINE static Position run(Position from, ByteView src, MutableByteView dst) noexcept {
    if (src.size() < kInputSlack || dst.size() < kOutputSlack) return from;
    const std::uint8_t* const in_limit = src.data() + src.size() - kInputSlack;
    std::uint8_t* const out_begin = dst.data();
    const std::uint8_t* const out_limit = out_begin + dst.size() - kOutputSlack;
    const std::uint8_t* in = from.in;
    std::uint8_t* out = from.out;
    while (in < in_limit && out < out_limit) {
      const Command command = read_command(in);
      const std::uint8_t* const literals = in + command.advance - command.literals;
      std::uint8_t* const to = out + command.literals;
      if (command.distance > static_cast<std::size_t>(to - out_begin)) [[unlikely]]
        break;
      Simd::template copy<32>(out, literals);
      if (command.literals > 32) [[unlikely]] {
        Simd::template copy<32>(out + 32, literals + 32);
        Simd::template copy<64>(out + 64, literals + 64);
      }
      if (command.length <= kWideMove && command.length <= command.distance) [[likely]] {
        Simd::template copy<kWideMove>(to, to - command.distance);
      } else {
        if (command.length > static_cast<std::size_t>(out_limit - out)) break;
        lz::copy_match_wide<Simd>(to, command.distance, command.length);
      }
      in += command.advance;
      out = to + command.length;
    }
    return {in, out};
  }
};

/// Decodes from `at` to the stop. `dst` has the declared size.
Result finish_carefully(Position at, ByteView src, MutableByteView dst) noexcept {
  auto read = static_cast<std::size_t>(at.in - src.data());
  auto written = static_cast<std::size_t>(at.out - dst.data());
  while (read < src.size()) {
    std::array<std::uint8_t, 4> bytes{};
    const std::size_t left = src.size() - read;
    if (left < bytes.size()) std::memcpy(bytes.data(), &src[read], left);
    const Command command = read_command(left < bytes.size() ? bytes.data() : &src[read]);
    if (command.advance > left) return {Status::truncated, read, written};
    if (command.literals + command.length > dst.size() - written) return {Status::bad_size, read, written};
    const bool stop = command.distance == kStopDistance;
    if (!stop && command.distance > written + command.literals) return {Status::bad_distance, read, written};
    read += command.advance;
    std::copy_n(src.data() + read - command.literals, command.literals, dst.data() + written);
    written += command.literals;
    if (stop) return {written == dst.size() ? Status::ok : Status::bad_size, read, written};
    lz::copy_match_exact(dst.data() + written, command.distance, command.length);
    written += command.length;
  }
  // Some tools leave out the stop when it would carry no literals.
  return {written == dst.size() ? Status::ok : Status::truncated, read, written};
}

}  // namespace
}  // namespace relz::refpack

namespace relz::codec {

Result decoded_size(const RefPack& options, ByteView src) noexcept {
  using namespace refpack;
  const bool ear = options.framing == RefPack::Framing::ear;
  // Both wrappers' numbers are often wrong in real files, and the games skip them.
  std::size_t at = ear ? kEarSize : options.framing == RefPack::Framing::prefixed ? kPrefixSize : 0;
  if (ear && !kEarTag.starts_with(as_text(src).substr(0, kEarTag.size()))) return {Status::bad_header};
  if (src.size() < at + 2) return {Status::truncated, src.size()};
  const std::uint8_t flags = src[at];
  if ((flags & kFixedFlagsMask) != kFixedFlags || src[at + 1] != kMagic) return {Status::bad_header, at};
  const std::size_t width = (flags & kWideFieldsFlag) != 0 ? 4 : 3;
  at += 2 + ((flags & kExtraFieldFlag) != 0 ? width : 0);
  if (src.size() < at + width) return {Status::truncated, src.size()};
  const std::uint32_t size = load_be(&src[at], width);
  at += width;
  if (size / (kLongCopy.max_length / kLongCopy.size) > src.size() - at) return {Status::bad_size, at};
  return {Status::ok, at, size};
}

Result decode(const RefPack& options, ByteView src, MutableByteView dst) noexcept {
  const Result header = decoded_size(options, src);
  if (!header) return header;
  if (header.written > dst.size()) return {Status::output_full, header.read};
  dst = dst.first(header.written);
  const refpack::Position start{src.data() + header.read, dst.data()};
  return refpack::finish_carefully(lz::dispatch<refpack::FastLoop>(start, src, dst), src, dst);
}

}  // namespace relz::codec
