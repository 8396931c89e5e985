// Buffers that end, or begin, at a page that cannot be touched: an over-read or over-write ends the test.
#include <algorithm>
#include <random>

#include "codec/codec_cases.hpp"

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace relz::codec_test {
namespace {

class GuardedMemory {
 public:
  GuardedMemory() {
#ifdef _WIN32
    mapping_ = static_cast<std::uint8_t*>(VirtualAlloc(nullptr, 3 * kSize, MEM_RESERVE, PAGE_NOACCESS));
    EXPECT_NE(VirtualAlloc(mapping_ + kSize, kSize, MEM_COMMIT, PAGE_READWRITE), nullptr);
#else
    mapping_ =
        static_cast<std::uint8_t*>(mmap(nullptr, 3 * kSize, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    EXPECT_EQ(mprotect(mapping_ + kSize, kSize, PROT_READ | PROT_WRITE), 0);
#endif
  }
  GuardedMemory(const GuardedMemory&) = delete;
  ~GuardedMemory() {
#ifdef _WIN32
    VirtualFree(mapping_, 0, MEM_RELEASE);
#else
    munmap(mapping_, 3 * kSize);
#endif
  }

  MutableByteView room(std::size_t size, bool at_end) {
    return {mapping_ + (at_end ? 2 * kSize - size : kSize), size};
  }

  ByteView holding(ByteView bytes, bool at_end) {
    const MutableByteView place = room(bytes.size(), at_end);
    std::copy(bytes.begin(), bytes.end(), place.begin());
    return place;
  }

 private:
  /// A whole number of pages on every system.
  static constexpr std::size_t kSize = 1 << 16;
  std::uint8_t* mapping_;
};

class GuardPages : public testing::Test {
 protected:
  /// Decodes at both edges, and on both paths, which must agree.
  Result decode_guarded(const Codec& codec, ByteView stream, std::size_t room, Bytes& content) {
    Result first;
    for (int way = 0; way < 4; ++way) {
      const PortablePath path(way >= 2);
      const MutableByteView dst = output_.room(room, way % 2 == 1);
      const Result result = decode(codec, input_.holding(stream, way % 2 == 1), dst);
      if (way == 0) {
        first = result;
        content.assign(dst.data(), dst.data() + result.written);
      }
      EXPECT_EQ(result.status, first.status);
      EXPECT_EQ(result.read, first.read);
      EXPECT_TRUE(as_text(dst.first(result.written)) == as_text(content));
    }
    return first;
  }

  GuardedMemory input_;
  GuardedMemory output_;
};

TEST_F(GuardPages, BuffersOfJustTheRightSizeSuffice) {
  for (const Variant& variant : kAllVariants) {
    for (std::uint32_t size = 1; size < 9000; size += 1 + size / 3) {
      const Bytes content = size % 2 == 0 ? compressible(size, size) : noise(size, size, 3);
      for (const int level : {1, 6, 9}) {
        const Bytes stream = compress(variant.codec, content, {.level = level});
        for (const bool at_end : {false, true}) {
          const ByteView src = input_.holding(content, at_end);
          const MutableByteView dst = output_.room(stream.size(), at_end);
          EXPECT_TRUE(encode(variant.codec, src, dst, {.level = level}) && as_text(dst) == as_text(stream));
          EXPECT_EQ(encode(variant.codec, src, dst.subspan(1), {.level = level}).status, Status::output_full);
        }
        Bytes decoded;
        EXPECT_EQ(decode_guarded(variant.codec, stream, size - 1, decoded).status, Status::output_full);
        EXPECT_TRUE(decode_guarded(variant.codec, stream, size, decoded) && decoded == content);
      }
    }
  }
}

TEST_F(GuardPages, EveryTruncationIsNoticed) {
  const Bytes content = compressible(2500, 1);
  for (const Variant& variant : kPlainVariants) {
    const Bytes stream = compress(variant.codec, content);
    for (std::size_t size = 1; size < stream.size(); ++size) {
      Bytes decoded;
      // Only RefPack's bare stop may be missing, and then nothing is lost.
      if (decode_guarded(variant.codec, ByteView(stream).first(size), content.size(), decoded)) {
        EXPECT_TRUE(decoded == content) << variant.name << size;
      }
    }
  }
}

TEST_F(GuardPages, WrongBytesStayInsideTheBuffers) {
  std::mt19937 random(1);
  const Bytes content = compressible(12'000, 2);
  std::vector<Variant> variants = kAllVariants;
  variants.push_back({"lzss block", Lzss{.stop_when_full = true}});
  for (const Variant& variant : variants) {
    const Bytes stream = compress(variant.codec, content);
    int refused = 0;
    for (int trial = 0; trial < 150; ++trial) {
      Bytes damaged = stream;
      for (int count = 0; count <= trial % 3; ++count) {
        std::uint8_t& victim = damaged[random() % damaged.size()];
        victim = static_cast<std::uint8_t>(random());
      }
      Bytes decoded;
      refused += decode_guarded(variant.codec, damaged, content.size(), decoded) ? 0 : 1;
    }
    EXPECT_GT(refused, 0) << variant.name;
  }
}

}  // namespace
}  // namespace relz::codec_test
