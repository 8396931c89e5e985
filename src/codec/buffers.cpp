// The codec calls that take their own memory, and throw.
#include <new>
#include <utility>

#include "base/guard.hpp"
#include "codec/lzss/format.hpp"
#include "codec/status_error.hpp"
#include "relz/codec.hpp"

namespace relz {
namespace {

ErrorCode error_code_of(Status status) noexcept {
  switch (status) {
    case Status::truncated: return ErrorCode::truncated;
    case Status::bad_checksum: return ErrorCode::bad_checksum;
    case Status::too_large: return ErrorCode::limit;
    case Status::bad_argument: return ErrorCode::bad_argument;
    default: return ErrorCode::corrupt;
  }
}

Result succeeded(Result result) {
  if (!result) throw_status(result.status);
  return result;
}

Decoded decode_sized(const Codec& codec, ByteView src, std::uint64_t size, const Limits& limits) {
  check_item_size(size, limits, "the content");
  check_output_size(size, limits);
  Bytes content(static_cast<std::size_t>(size));
  const std::size_t read = succeeded(decode(codec, src, content)).read;
  return {std::move(content), read};
}

}  // namespace

void throw_status(Status status, Place place) {
  if (status == Status::out_of_memory) throw std::bad_alloc();
  throw Error(error_code_of(status), describe(status), std::move(place));
}

Bytes compress(const Codec& codec, ByteView content, Effort effort) {
  Bytes stream(encode_bound(codec, content.size()));
  stream.resize(succeeded(encode(codec, content, stream, effort)).written);
  stream.shrink_to_fit();
  return stream;
}

Decoded decompress(const Codec& codec, ByteView src, const Limits& limits) {
  return decode_sized(codec, src, succeeded(decoded_size(codec, src)).written, limits);
}

Decoded decompress_lzss_block(ByteView src, std::uint64_t size, Lzss::Checksum checksum,
                              const Limits& limits) {
  // Each two bytes give one match at most.
  if (size / (lzss::kLongestMatch / 2) > src.size()) throw_status(Status::bad_size);
  return decode_sized(Lzss{.checksum = checksum, .stop_when_full = true}, src, size, limits);
}

Decoded read_array(ByteView src, std::uint64_t size, const Limits& limits) {
  if (size >= kPackedArraySize)
    return decompress_lzss_block(src, size, Lzss::Checksum::unsigned_bytes, limits);
  if (size > src.size()) throw Error(ErrorCode::truncated, "the array is truncated");
  const ByteView raw = src.first(static_cast<std::size_t>(size));
  return {Bytes(raw.begin(), raw.end()), raw.size()};
}

Bytes write_array(ByteView content, Effort effort) {
  return content.size() >= kPackedArraySize ? compress(Lzss{}, content, effort)
                                            : Bytes(content.begin(), content.end());
}

}  // namespace relz
