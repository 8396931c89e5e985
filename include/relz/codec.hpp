// The three codecs. They work on spans, touch nothing outside them, need no padding, and are thread-safe.
// The encoded bytes depend on the input, the options and the version alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <variant>

#include "relz/api.h"
#include "relz/bytes.hpp"
#include "relz/context.hpp"

namespace relz {

/// EA RefPack. Holds up to 4 GiB - 1.
struct RefPack {
  enum class Framing {
    bare,      ///< From the flags byte on.
    prefixed,  ///< Behind its own length. Written only below 16 MiB, and not with the small window.
    ear,       ///< Behind "EAR\0" and the content's size.
  };
  Framing framing = Framing::bare;
  /// Encoding: reach at most 16383 bytes back, and say so with flag 0x40.
  bool small_window = false;
};

/// PKWARE DCL implode. A decoder reads both fields from the stream.
struct Dcl {
  /// The "ASCII" mode: literals are prefix-coded. Some readers cannot decode it.
  bool coded_literals = false;
  /// 1024, 2048 or 4096.
  unsigned window = 4096;
};

/// Bohemia LZSS.
struct Lzss {
  enum class Checksum {
    unsigned_bytes,  ///< PBO entries and model arrays.
    signed_bytes,    ///< Textures.
    either,          ///< Decoding only.
  };
  Checksum checksum = Checksum::unsigned_bytes;
  /// Decoding: the block ends where `dst` is full, not where `src` ends. Result::read says where that was.
  bool stop_when_full = false;
  /// Encoding: copy from the spaces before the start. The games read that; some tools do not.
  bool filler = false;
};

using Codec = std::variant<RefPack, Dcl, Lzss>;

struct Effort {
  /// 1 is the fastest. 9 gives the smallest stream there is, for each 64 MiB.
  int level = 6;
  /// 0 means one for each core.
  unsigned threads = 1;
};

enum class Status : int {
  ok = 0,
  truncated = 1,      ///< The input ends before the stream does.
  output_full = 2,    ///< `dst` is too small.
  bad_header = 3,     ///< The first bytes are not this codec's.
  bad_distance = 4,   ///< A copy starts before the output does.
  bad_size = 5,       ///< The stream does not, or could not, give the size that it declares.
  bad_checksum = 6,   ///< The content does not match its checksum.
  too_large = 7,      ///< The format cannot hold this much.
  bad_argument = 8,   ///< A level, window or mix of options that does not exist.
  out_of_memory = 9,  ///< An encoder could not get its tables.
};

/// One plain sentence, without a full stop.
RELZ_API const char* describe(Status status) noexcept;

/// After a fault, `read` is about where it lies.
struct Result {
  Status status = Status::ok;
  std::size_t read = 0;
  std::size_t written = 0;

  explicit operator bool() const noexcept { return status == Status::ok; }
};

/// Bytes after the stream are left unread. All of `dst` may be used as scratch.
RELZ_API Result decode(const Codec& codec, ByteView src, MutableByteView dst) noexcept;

/// The content's size, in `written`. RefPack's comes from the header, whose length is in `read`, and is
/// refused if `src` could not give that much. The other two walk the stream, without checking distances.
RELZ_API Result decoded_size(const Codec& codec, ByteView src) noexcept;

RELZ_API Result encode(const Codec& codec, ByteView src, MutableByteView dst, Effort effort = {}) noexcept;

/// A `dst` of this size always suffices for encode(). 0 if the size is too large or the options are wrong.
RELZ_API std::size_t encode_bound(const Codec& codec, std::size_t size) noexcept;

/// Encodes piece by piece, to the same bytes as encode(). Its threads go on between calls, on a copy of the
/// input.
class RELZ_API Encoder {
 public:
  /// Only RefPack needs `total_size`, for its header. The prefixed framing gives nothing before the end.
  explicit Encoder(const Codec& codec, Effort effort = {}, std::uint64_t total_size = 0) noexcept;
  Encoder(Encoder&&) noexcept;
  Encoder& operator=(Encoder&&) noexcept;
  ~Encoder();

  /// `last` says that no input follows `src`. Returns `truncated` when it took all of `src` and wants more,
  /// `output_full` when it must be called again with the rest of `src`, and `ok` when the stream is whole.
  Result encode(ByteView src, MutableByteView dst, bool last) noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Decodes DCL piece by piece. Pieces may have any size; from 64 KiB up they run at full speed.
class RELZ_API DclDecoder {
 public:
  DclDecoder() noexcept;
  DclDecoder(DclDecoder&&) noexcept;
  DclDecoder& operator=(DclDecoder&&) noexcept;
  ~DclDecoder();

  /// Returns `truncated` when it took all of `src` and wants more, `output_full` when it must be called again
  /// with the rest of `src`, and `ok` after the end code, with the bytes that follow it left unread.
  Result decode(ByteView src, MutableByteView dst) noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// The rest take their own memory, and throw Error.

RELZ_API Bytes compress(const Codec& codec, ByteView content, Effort effort = {});

struct Decoded {
  Bytes content;
  /// How many bytes of the input the stream took.
  std::size_t read = 0;
};

/// A whole stream. Not for Lzss::stop_when_full: that is decompress_lzss_block().
RELZ_API Decoded decompress(const Codec& codec, ByteView src, const Limits& limits = {});

/// The LZSS block that starts `src` and holds `size` bytes.
RELZ_API Decoded decompress_lzss_block(ByteView src, std::uint64_t size, Lzss::Checksum checksum,
                                       const Limits& limits = {});

/// Arrays of models and terrains: from 1024 bytes up an array is LZSS, and below that it is raw.
inline constexpr std::size_t kPackedArraySize = 1024;
RELZ_API Decoded read_array(ByteView src, std::uint64_t size, const Limits& limits = {});
RELZ_API Bytes write_array(ByteView content, Effort effort = {});

}  // namespace relz
