#include <algorithm>
#include <cstring>

#include "base/endian.hpp"
#include "codec/codecs.hpp"
#include "codec/refpack/model.hpp"
#include "lz/engine.hpp"

namespace relz::refpack {
namespace {

/// See lz/engine.hpp. The length prefix is left as zeros, for whoever sees the whole stream.
class Writer {
 public:
  static constexpr std::size_t kMostBytesPer8 = 9;

  Writer(RefPack options, std::uint32_t size) noexcept : options_(options), size_(size) {}

  std::uint8_t* start(std::uint8_t* out) const noexcept {
    if (options_.framing == RefPack::Framing::ear) out = std::copy(kEarTag.begin(), kEarTag.end(), out);
    if (options_.framing != RefPack::Framing::bare) {
      store_le<std::uint32_t>(out, options_.framing == RefPack::Framing::ear ? size_ : 0);
      out += sizeof size_;
    }
    const bool wide = size_ > kLargestNarrowSize;
    *out++ = static_cast<std::uint8_t>(kFixedFlags | (wide ? kWideFieldsFlag : 0) |
                                       (options_.small_window ? kSmallWindowFlag : 0));
    *out++ = kMagic;
    for (int shift = wide ? 24 : 16; shift >= 0; shift -= 8)
      *out++ = static_cast<std::uint8_t>(size_ >> shift);
    return out;
  }

  RELZ_INLINE std::uint8_t* write(const lz::Chunk& chunk, std::span<const lz::Match> matches,
                                  std::uint8_t* out) noexcept {
    const std::uint8_t* const end = chunk.bytes + chunk.end;
    const std::uint8_t* literals = chunk.bytes + chunk.begin - held_literals_;
    for (const lz::Match match : matches) {
      auto count = static_cast<std::size_t>(chunk.bytes + match.start() - literals);
      if (count >= kRunUnit + kWideRun || end - literals < 2 * std::ptrdiff_t{kWideRun}) [[unlikely]] {
        out = write_runs(literals, count / kRunUnit * kRunUnit, out);
        count %= kRunUnit;
        out = write_command(match, count, out);
        out = std::copy_n(literals, count, out);
      } else {
        // The run is always written, and kept only if it has literals.
        const std::size_t in_run = count / kRunUnit * kRunUnit;
        *out = run_byte(in_run);
        std::memcpy(out + 1, literals, kWideRun);
        out = write_command(match, count - in_run, out + in_run + (in_run != 0 ? 1 : 0));
        std::memcpy(out, literals + in_run, kRunUnit);
        out += count - in_run;
      }
      literals = chunk.bytes + match.end();
    }
    const auto left = static_cast<std::size_t>(end - literals);
    held_literals_ = left % kLongestRun;
    return write_runs(literals, left - held_literals_, out);
  }

  std::uint8_t* finish(const std::uint8_t* input_end, std::uint8_t* out) const noexcept {
    const std::uint8_t* literals = input_end - held_literals_;
    const std::size_t riding = held_literals_ % kRunUnit;
    out = write_runs(literals, held_literals_ - riding, out);
    *out++ = static_cast<std::uint8_t>(kFirstStopByte + riding);
    return std::copy_n(literals, riding, out);
  }

 private:
  static constexpr std::size_t kWideRun = 32;

  static std::uint8_t run_byte(std::size_t count) noexcept {
    return static_cast<std::uint8_t>(kFirstRunByte + count / kRunUnit - 1);
  }

  static std::uint8_t* write_runs(const std::uint8_t*& literals, std::size_t count,
                                  std::uint8_t* out) noexcept {
    while (count != 0) {
      const std::size_t run = std::min<std::size_t>(count, kLongestRun);
      *out = run_byte(run);
      out = std::copy_n(literals, run, out + 1);
      literals += run;
      count -= run;
    }
    return out;
  }

  /// Builds all three commands and stores one, as a branch on the kind is hard to predict.
  RELZ_INLINE static std::uint8_t* write_command(lz::Match match, std::size_t literals,
                                                 std::uint8_t* out) noexcept {
    const auto riding = static_cast<std::uint32_t>(literals);
    const std::uint32_t back = match.distance() - 1;
    const std::uint32_t length = match.length();
    const std::uint32_t long_length = length - kLongCopy.min_length;
    const std::uint32_t back_swapped = (back & 0xFF00) | (back & 0xFF) << 16;
    const std::array<std::uint32_t, 3> commands = {
        (back >> 8 << 5) | (length - kShortCopy.min_length) << 2 | riding | (back & 0xFF) << 8,
        kMediumCopy.first_byte | (length - kMediumCopy.min_length) | riding << 14 | back_swapped,
        kLongCopy.first_byte | (back >> 16 << 4) | (long_length >> 8 << 2) | riding | back_swapped |
            long_length << 24};
    const unsigned size = command_size(length, match.distance());
    store_le<std::uint32_t>(out, commands[size - kShortCopy.size]);
    return out + size;
  }

  RefPack options_;
  std::uint32_t size_;
  std::size_t held_literals_ = 0;
};

}  // namespace
}  // namespace relz::refpack

namespace relz::codec {

Status check_encodable(const RefPack& options, std::uint64_t size) noexcept {
  const bool prefixed = options.framing == RefPack::Framing::prefixed;
  if (prefixed && options.small_window) return Status::bad_argument;
  return size > (prefixed ? refpack::kLargestNarrowSize : refpack::kLargestSize) ? Status::too_large
                                                                                 : Status::ok;
}

std::size_t worst_size(const RefPack& /*options*/, std::size_t size) noexcept {
  return refpack::kLongestWrittenHeader + size + size / refpack::kLongestRun + 2;
}

std::unique_ptr<lz::BlockEncoder> make_encoder(const RefPack& options, Effort effort, std::uint64_t size) {
  using namespace refpack;
  return std::make_unique<lz::Engine<Model, Writer>>(
      Model(options.small_window), Writer(options, static_cast<std::uint32_t>(size)), effort);
}

}  // namespace relz::codec
