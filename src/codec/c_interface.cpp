#include <optional>

#include "relz/codec.hpp"
#include "relz/relz.h"

namespace relz {
namespace {

static_assert(static_cast<int>(Status::out_of_memory) == RELZ_OUT_OF_MEMORY, "the two lists are one");

class Flags {
 public:
  explicit Flags(std::uint32_t bits) noexcept : unread_(bits) {}

  bool take(std::uint32_t flag) noexcept {
    const bool set = (unread_ & flag) != 0;
    unread_ &= ~flag;
    return set;
  }
  bool all_taken() const noexcept { return unread_ == 0; }

 private:
  std::uint32_t unread_;
};

/// Of two flags that clash, one is left untaken.
std::optional<Codec> take_options(relz_codec codec, Flags& flags) noexcept {
  switch (codec) {
    case RELZ_REFPACK:
      return RefPack{flags.take(RELZ_REFPACK_PREFIXED) ? RefPack::Framing::prefixed
                     : flags.take(RELZ_REFPACK_EAR)    ? RefPack::Framing::ear
                                                       : RefPack::Framing::bare,
                     flags.take(RELZ_REFPACK_SMALL_WINDOW)};
    case RELZ_DCL:
      return Dcl{flags.take(RELZ_DCL_CODED_LITERALS), flags.take(RELZ_DCL_WINDOW_1024)   ? 1024U
                                                      : flags.take(RELZ_DCL_WINDOW_2048) ? 2048U
                                                                                         : 4096U};
    case RELZ_LZSS:
      return Lzss{
          flags.take(RELZ_LZSS_SIGNED) ? Lzss::Checksum::signed_bytes : Lzss::Checksum::unsigned_bytes,
          flags.take(RELZ_LZSS_STOP_WHEN_FULL), flags.take(RELZ_LZSS_FILLER)};
  }
  return std::nullopt;
}

std::optional<Codec> options_of(relz_codec codec, std::uint32_t bits) noexcept {
  Flags flags(bits);
  const std::optional<Codec> options = take_options(codec, flags);
  return flags.all_taken() ? options : std::nullopt;
}

template <class Call>
relz_result call_with_spans(relz_codec codec, std::uint32_t flags, const void* src, std::size_t src_size,
                            void* dst, std::size_t dst_capacity, const Call& call) noexcept {
  const std::optional<Codec> options = options_of(codec, flags);
  if (!options || (src == nullptr && src_size != 0) || (dst == nullptr && dst_capacity != 0)) {
    return {RELZ_BAD_ARGUMENT, 0, 0};
  }
  const Result result = call(*options, ByteView(static_cast<const std::uint8_t*>(src), src_size),
                             MutableByteView(static_cast<std::uint8_t*>(dst), dst_capacity));
  return {static_cast<relz_status>(result.status), result.read, result.written};
}

}  // namespace
}  // namespace relz

relz_result relz_decompress(relz_codec codec, const void* src, size_t src_size, void* dst,
                            size_t dst_capacity, uint32_t flags) {
  return relz::call_with_spans(codec, flags, src, src_size, dst, dst_capacity, relz::decode);
}

relz_result relz_decompressed_size(relz_codec codec, const void* src, size_t src_size, uint32_t flags) {
  return relz::call_with_spans(codec, flags, src, src_size, nullptr, 0,
                               [](const relz::Codec& options, relz::ByteView in, relz::MutableByteView) {
                                 return relz::decoded_size(options, in);
                               });
}

relz_result relz_compress(relz_codec codec, const void* src, size_t src_size, void* dst, size_t dst_capacity,
                          int level, uint32_t flags) {
  return relz::call_with_spans(
      codec, flags, src, src_size, dst, dst_capacity,
      [level](const relz::Codec& options, relz::ByteView in, relz::MutableByteView out) {
        return relz::encode(options, in, out, {.level = level});
      });
}

size_t relz_compress_bound(relz_codec codec, size_t src_size, uint32_t flags) {
  const std::optional<relz::Codec> options = relz::options_of(codec, flags);
  return options ? relz::encode_bound(*options, src_size) : 0;
}

const char* relz_status_text(relz_status status) { return relz::describe(static_cast<relz::Status>(status)); }

const char* relz_version(void) { return RELZ_VERSION; }
