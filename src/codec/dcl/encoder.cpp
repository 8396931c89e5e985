#include <algorithm>

#include "base/endian.hpp"
#include "codec/codecs.hpp"
#include "codec/dcl/model.hpp"
#include "lz/engine.hpp"

namespace relz::dcl {
namespace {

/// See lz/engine.hpp. It holds back the bits that do not fill a byte.
class Writer {
 public:
  static constexpr std::size_t kMostBytesPer8 = 1 + kLongestLiteralCode;

  explicit Writer(Model model) noexcept : model_(model) {}

  std::uint8_t* start(std::uint8_t* out) const noexcept {
    *out++ = model_.coded_literals() ? 1 : 0;
    *out++ = static_cast<std::uint8_t>(model_.low_bits(Model::kMaxLength));
    return out;
  }

  RELZ_INLINE std::uint8_t* write(const lz::Chunk& chunk, std::span<const lz::Match> matches,
                                  std::uint8_t* out) noexcept {
    const std::uint8_t* const end = chunk.bytes + chunk.end;
    const std::uint8_t* literals = chunk.bytes + chunk.begin;
    for (const lz::Match match : matches) {
      out = write_literals(literals, chunk.bytes + match.start(), end, out);
      const Code head = kCopyHeads[match.length()];
      const unsigned low_bits = model_.low_bits(match.length());
      const std::uint32_t back = match.distance() - 1;
      const Code high = kDistanceCodes[back >> low_bits];
      const std::uint32_t tail = (back & ((1U << low_bits) - 1)) << high.bits | high.value;
      out = put(tail << head.bits | head.value, head.bits + high.bits + low_bits, out);
      literals = chunk.bytes + match.end();
    }
    return write_literals(literals, end, end, out);
  }

  std::uint8_t* finish(const std::uint8_t* /*input_end*/, std::uint8_t* out) noexcept {
    out = put(kCopyHeads[kEndLength].value, kCopyHeads[kEndLength].bits, out);
    return held_count_ != 0 ? put(0, 8 - held_count_, out) : out;
  }

 private:
  static constexpr std::size_t kLiteralsAtOnce = 6;

  /// Up to 56 bits.
  RELZ_INLINE std::uint8_t* put(std::uint64_t bits, unsigned count, std::uint8_t* out) noexcept {
    held_bits_ |= bits << held_count_;
    held_count_ += count;
    store_le<std::uint64_t>(out, held_bits_);
    out += held_count_ / 8;
    held_bits_ >>= held_count_ & ~7U;
    held_count_ %= 8;
    return out;
  }

  RELZ_INLINE std::uint8_t* write_literals(const std::uint8_t* from, const std::uint8_t* to,
                                           const std::uint8_t* end, std::uint8_t* out) noexcept {
    if (!model_.coded_literals()) {
      while (end - from >= 8) {
        const std::size_t count = std::min(static_cast<std::size_t>(to - from), kLiteralsAtOnce);
        const auto bits = static_cast<unsigned>(9 * count);
        out = put(with_flags(load_le<std::uint64_t>(from)) & ((std::uint64_t{1} << bits) - 1), bits, out);
        from += count;
        if (from == to) return out;
      }
    }
    for (; from != to; ++from) {
      const Code code = model_.coded_literals() ? kLiteralCodes[*from] : Code{*from, 8};
      out = put(std::uint64_t{code.value} << 1, code.bits + 1U, out);
    }
    return out;
  }

  /// Puts a 0 bit before each of the first six bytes.
  static std::uint64_t with_flags(std::uint64_t bytes) noexcept {
    const std::uint64_t pairs =
        (bytes & 0xFFFF) | (bytes & 0xFFFF'0000) << 2 | (bytes & 0xFFFF'0000'0000) << 4;
    constexpr std::uint64_t kSecondOfPair =
        0xFF00 * (1 + (std::uint64_t{1} << 18) + (std::uint64_t{1} << 36));
    return (pairs + (pairs & kSecondOfPair)) << 1;
  }

  Model model_;
  std::uint64_t held_bits_ = 0;
  unsigned held_count_ = 0;
};

}  // namespace
}  // namespace relz::dcl

namespace relz::codec {

Status check_encodable(const Dcl& options, std::uint64_t /*size*/) noexcept {
  const bool known = options.window == 1024 || options.window == 2048 || options.window == 4096;
  return known ? Status::ok : Status::bad_argument;
}

std::size_t worst_size(const Dcl& options, std::size_t size) noexcept {
  const std::size_t literal_bits = 1 + (options.coded_literals ? dcl::kLongestLiteralCode : 8);
  return dcl::kHeaderSize + (size / 8 + 1) * literal_bits + 2;
}

std::unique_ptr<lz::BlockEncoder> make_encoder(const Dcl& options, Effort effort, std::uint64_t /*size*/) {
  using namespace dcl;
  return std::make_unique<lz::Engine<Model, Writer>>(Model(options), Writer(Model(options)), effort);
}

}  // namespace relz::codec
