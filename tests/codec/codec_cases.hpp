// What the codec tests share.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "base/cpu.hpp"
#include "relz/codec.hpp"
#include "support/samples.hpp"

namespace relz::codec_test {

using test::bytes_of;
using test::compressible;
using test::from_hex;
using test::noise;

struct Variant {
  const char* name;
  Codec codec;
};

inline const std::vector<Variant> kPlainVariants = {{"refpack", RefPack{}}, {"dcl", Dcl{}}, {"lzss", Lzss{}}};

inline const std::vector<Variant> kAllVariants = {
    {"refpack", RefPack{}},
    {"refpack prefixed", RefPack{.framing = RefPack::Framing::prefixed}},
    {"refpack ear, small window", RefPack{.framing = RefPack::Framing::ear, .small_window = true}},
    {"dcl", Dcl{}},
    {"dcl 1024", Dcl{.window = 1024}},
    {"dcl coded 2048", Dcl{.coded_literals = true, .window = 2048}},
    {"dcl coded", Dcl{.coded_literals = true}},
    {"lzss", Lzss{}},
    {"lzss signed, filler", Lzss{.checksum = Lzss::Checksum::signed_bytes, .filler = true}},
};

/// Forces the portable path for as long as it lives.
class PortablePath {
 public:
  explicit PortablePath(bool forced = true) { force_portable_path(forced); }
  PortablePath(const PortablePath&) = delete;
  ~PortablePath() { force_portable_path(!was_vector_); }

 private:
  bool was_vector_ = use_vector_path();
};

inline Status status_of(const Codec& codec, ByteView stream, std::size_t room = 1000) {
  Bytes content(room);
  return decode(codec, stream, content).status;
}

inline std::string text_of(const Codec& codec, ByteView stream) {
  return std::string(as_text(decompress(codec, stream).content));
}

/// Returns the stream.
inline Bytes expect_round_trip(const Variant& variant, const Bytes& content, int level) {
  SCOPED_TRACE(std::string(variant.name) + ", level " + std::to_string(level) + ", " +
               std::to_string(content.size()) + " bytes");
  Bytes stream = compress(variant.codec, content, {.level = level});
  const Decoded decoded = decompress(variant.codec, stream);
  EXPECT_TRUE(decoded.content == content);
  EXPECT_EQ(decoded.read, stream.size());
  return stream;
}

}  // namespace relz::codec_test
