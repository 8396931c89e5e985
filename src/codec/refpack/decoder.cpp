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
  std::uint8_t size;
  std::uint8_t literals;
  std::uint8_t second_byte_literals_mask;
  std::uint8_t distance_shift;
  std::uint16_t length;
  std::uint16_t last_byte_length_mask;
  std::uint32_t distance;
  std::uint32_t distance_mask;
};

constexpr Opcode opcode_of(unsigned first) {
  const auto u8 = [](unsigned value) { return static_cast<std::uint8_t>(value); };
  const auto u16 = [](unsigned value) { return static_cast<std::uint16_t>(value); };
  if (first < kMediumCopy.first_byte) {
    return {2, u8(first & 3), 0, 16, u16((first >> 2 & 7) + 3), 0, (first >> 5 << 8) + 1, 0xFF};
  }
  if (first < kLongCopy.first_byte) return {3, 0, 3, 8, u16((first & 63) + 4), 0, 1, 0x3FFF};
  if (first < kFirstRunByte) {
    return {4,     u8(first & 3), 0, 8, u16(((first >> 2 & 3) << 8) + 5), 0xFF, ((first >> 4 & 1) << 16) + 1,
            0xFFFF};
  }
  return {1, u8(first < kFirstStopByte ? ((first & 31) + 1) * kRunUnit : first & 3), 0, 0, 0, 0, 0, 0};
}

constexpr auto kOpcodes = [] {
  std::array<Opcode, 256> opcodes{};
  for (unsigned first = 0; first < opcodes.size(); ++first) opcodes[first] = opcode_of(first);
  return opcodes;
}();

struct Command {
  std::size_t size;
  std::size_t literals;
  std::size_t length;
  std::size_t distance;
};

/// Reads four bytes, whatever the command's size.
RELZ_INLINE Command read_command(const std::uint8_t* at) noexcept {
  const Opcode& opcode = kOpcodes[at[0]];
  return {opcode.size,
          opcode.literals + static_cast<std::size_t>(at[1] >> 6 & opcode.second_byte_literals_mask),
          opcode.length + static_cast<std::size_t>(at[3] & opcode.last_byte_length_mask),
          opcode.distance + (load_be32(at) >> opcode.distance_shift & opcode.distance_mask)};
}

struct Position {
  const std::uint8_t* in;
  std::uint8_t* out;
};

struct FastLoop {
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
      const std::uint8_t* const literals = in + command.size;
      std::uint8_t* const to = out + command.literals;
      if (command.distance > static_cast<std::size_t>(to - out_begin) || in[0] >= kFirstStopByte) [[unlikely]]
        break;
      Simd::template copy<32>(out, literals);
      if (command.literals > 32) [[unlikely]] {
        Simd::template copy<32>(out + 32, literals + 32);
        Simd::template copy<64>(out + 64, literals + 64);
      }
      if (command.length <= std::min<std::size_t>(command.distance, 32)) [[likely]] {
        Simd::template copy<32>(to, to - command.distance);
      } else {
        if (command.length > static_cast<std::size_t>(out_limit - out)) break;
        lz::copy_match_wide<Simd>(to, command.distance, command.length);
      }
      in = literals + command.literals;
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
    if (command.size + command.literals > left) return {Status::truncated, read, written};
    if (command.literals + command.length > dst.size() - written) return {Status::bad_size, read, written};
    if (command.distance > written + command.literals) return {Status::bad_distance, read, written};
    const bool stop = src[read] >= kFirstStopByte;
    std::copy_n(src.data() + read + command.size, command.literals, dst.data() + written);
    read += command.size + command.literals;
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
