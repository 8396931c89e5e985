// The public calls on spans, handed to the codec that the options name.
#include "relz/codec.hpp"

#include <algorithm>
#include <limits>
#include <new>

#include "base/endian.hpp"
#include "codec/codecs.hpp"
#include "codec/lzss/format.hpp"
#include "lz/levels.hpp"

namespace relz {
namespace {

/// std::visit, less its exception: a Codec always holds a value.
template <class Visitor>
auto with_options(const Codec& codec, const Visitor& visitor) {
  if (const auto* refpack = std::get_if<RefPack>(&codec)) return visitor(*refpack);
  if (const auto* dcl = std::get_if<Dcl>(&codec)) return visitor(*dcl);
  return visitor(*std::get_if<Lzss>(&codec));
}

Status check_encodable(const Codec& codec, Effort effort, std::uint64_t size) noexcept {
  if (effort.level < lz::kFastestLevel || effort.level > lz::kSmallestLevel) return Status::bad_argument;
  return with_options(codec, [&](const auto& options) { return codec::check_encodable(options, size); });
}

std::unique_ptr<lz::BlockEncoder> make_encoder(const Codec& codec, Effort effort, std::uint64_t size) {
  return with_options(codec, [&](const auto& options) { return codec::make_encoder(options, effort, size); });
}

bool has_length_prefix(const Codec& codec) noexcept {
  const auto* refpack = std::get_if<RefPack>(&codec);
  return refpack != nullptr && refpack->framing == RefPack::Framing::prefixed;
}

void fill_length_prefix(MutableByteView stream) noexcept {
  store_le<std::uint32_t>(stream.data(), static_cast<std::uint32_t>(stream.size()));
}

bool uses_filler(const Codec& codec) noexcept {
  const auto* lzss = std::get_if<Lzss>(&codec);
  return lzss != nullptr && lzss->filler;
}

}  // namespace

const char* describe(Status status) noexcept {
  switch (status) {
    case Status::ok: return "no error";
    case Status::truncated: return "the stream is truncated";
    case Status::output_full: return "the output buffer is too small";
    case Status::bad_header: return "the stream's header is not valid";
    case Status::bad_distance: return "a copy's distance reaches before the start of the output";
    case Status::bad_size: return "the stream cannot give the size that it declares";
    case Status::bad_checksum: return "the checksum does not match the content";
    case Status::too_large: return "the input is too large for this format";
    case Status::bad_argument: return "no such level, window or mix of options";
    case Status::out_of_memory: return "out of memory";
  }
  return "unknown status";
}

Result decode(const Codec& codec, ByteView src, MutableByteView dst) noexcept {
  return with_options(codec, [&](const auto& options) { return codec::decode(options, src, dst); });
}

Result decoded_size(const Codec& codec, ByteView src) noexcept {
  return with_options(codec, [&](const auto& options) { return codec::decoded_size(options, src); });
}

std::size_t encode_bound(const Codec& codec, std::size_t size) noexcept {
  if (size > std::numeric_limits<std::size_t>::max() / 2 || check_encodable(codec, {}, size) != Status::ok)
    return 0;
  return with_options(codec, [&](const auto& options) { return codec::worst_size(options, size); });
}

Result encode(const Codec& codec, ByteView src, MutableByteView dst, Effort effort) noexcept {
  // The filler must lie just before the input, so it takes an Encoder's buffer.
  if (uses_filler(codec)) return Encoder(codec, effort).encode(src, dst, true);
  if (const Status status = check_encodable(codec, effort, src.size()); status != Status::ok) return {status};
  try {
    lz::Output out(lz::Output::Excess::dropped);
    out.open(dst);
    make_encoder(codec, effort, src.size())->encode(src, 0, true, out);
    if (out.dropped()) return {Status::output_full};
    if (has_length_prefix(codec)) fill_length_prefix(dst.first(out.written()));
    return {Status::ok, src.size(), out.written()};
  } catch (const std::bad_alloc&) {
    return {Status::out_of_memory};
  }
}

struct Encoder::State {
  Result encode(ByteView src, MutableByteView dst, bool last) {
    if (!blocks) start();
    // A length prefix comes first but is known last, so all is kept back until then.
    const bool keep_all = has_length_prefix(codec) && !finished;
    out.open(keep_all ? MutableByteView{} : dst);
    std::size_t read = 0;
    while (!finished && (keep_all || !out.overflowed())) {
      const std::size_t room = history + blocks->batch_size() - input.size();
      const ByteView taken = src.subspan(read, std::min(room, src.size() - read));
      take(taken);
      read += taken.size();
      finished = last && read == src.size();
      const bool sized = std::holds_alternative<RefPack>(codec);
      if (sized && (total_read > total_size || (finished && total_read < total_size))) {
        failure = Status::bad_size;
        return {failure, read, out.written()};
      }
      if (!finished && taken.size() < room) return {Status::truncated, read, out.written()};
      encode_batch();
    }
    if (keep_all) {
      fill_length_prefix(out.kept());
      out.open(dst);
    }
    return {out.overflowed() ? Status::output_full : Status::ok, read, out.written()};
  }

  void start() {
    blocks = make_encoder(codec, effort, total_size);
    // No match needs more spaces than its own length.
    if (uses_filler(codec)) input.assign(lzss::kLongestMatch, lzss::kFiller);
    history = input.size();
  }

  void take(ByteView bytes) {
    const std::size_t needed = input.size() + bytes.size();
    const std::size_t most = blocks->history_size() + blocks->batch_size();
    if (needed > input.capacity()) input.reserve(std::min(2 * needed, most));
    append(input, bytes);
    total_read += bytes.size();
  }

  void encode_batch() {
    blocks->encode(input, history, finished, out);
    history = std::min(input.size(), blocks->history_size());
    if (!blocks->keeps_batch()) {
      input.erase(input.begin(), input.end() - static_cast<std::ptrdiff_t>(history));
      return;
    }
    input.swap(batch_in_use);
    input.assign(batch_in_use.end() - static_cast<std::ptrdiff_t>(history), batch_in_use.end());
  }

  Codec codec;
  Effort effort;
  std::uint64_t total_size;
  Status failure;
  lz::Output out{lz::Output::Excess::kept};
  /// `history` bytes that are encoded, then those that wait for their batch to fill.
  Bytes input{};
  Bytes batch_in_use{};
  /// After the buffers, so that its threads end before those go.
  std::unique_ptr<lz::BlockEncoder> blocks{};
  std::size_t history = 0;
  std::uint64_t total_read = 0;
  bool finished = false;
};

Encoder::Encoder(const Codec& codec, Effort effort, std::uint64_t total_size) noexcept
    : state_(new (std::nothrow)
                 State{codec, effort, total_size, check_encodable(codec, effort, total_size)}) {}
Encoder::Encoder(Encoder&&) noexcept = default;
Encoder& Encoder::operator=(Encoder&&) noexcept = default;
Encoder::~Encoder() = default;

Result Encoder::encode(ByteView src, MutableByteView dst, bool last) noexcept {
  if (!state_) return {Status::out_of_memory};
  if (state_->failure != Status::ok) return {state_->failure};
  try {
    return state_->encode(src, dst, last);
  } catch (const std::bad_alloc&) {
    state_->failure = Status::out_of_memory;
    return {Status::out_of_memory};
  }
}

}  // namespace relz
