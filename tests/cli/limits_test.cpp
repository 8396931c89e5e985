// The command under caps on memory and on processor time.
#ifndef _WIN32

#include <gtest/gtest.h>
#include <sys/resource.h>

#include "base/endian.hpp"
#include "relz/archive.hpp"
#include "support/child.hpp"
#include "support/samples.hpp"
#include "support/tables.hpp"

namespace relz::test {
namespace {

class UnderCaps : public ::testing::Test {
 protected:
  static constexpr rlim_t kAddressSpace = 64 << 20;

  Outcome run(std::vector<std::string> words) const {
    words.insert(words.end(), {"--threads", "1"});
    const auto apply_caps = [] {
      if (is_instrumented()) return;
      const rlimit memory{kAddressSpace, kAddressSpace};
      const rlimit seconds{5, 5};
      ::setrlimit(RLIMIT_AS, &memory);
      ::setrlimit(RLIMIT_CPU, &seconds);
    };
    return Child(folder, words, apply_caps).finish();
  }

  void expect_refusal(const std::vector<std::string>& words, const char* cause) const {
    const std::vector<std::string> before = folder.files();
    const Outcome outcome = run(words);
    EXPECT_EQ(outcome.status, 1) << outcome;
    EXPECT_TRUE(outcome.complained(cause)) << outcome;
    EXPECT_EQ(folder.files(), before);
  }

  /// Zeros follow `start`, and take no room on the disk.
  void write_sparse(const char* name, ByteView start, std::uint64_t size) const {
    std::filesystem::resize_file(folder.write(name, start), size);
  }

  /// A sound stream of 800 kB that holds 205 MB.
  void write_refpack_bomb(const char* name) const {
    constexpr std::uint32_t kCopies = 200'000;
    static_assert(4 + kCopies * 1028 == 0x0C413504);
    Bytes stream = from_hex("90 FB 0C 41 35 04  E0 61 62 63 64");
    const Bytes longest_copy = from_hex("CC 00 00 FF");
    for (std::uint32_t copy = 0; copy < kCopies; ++copy) append(stream, longest_copy);
    stream.push_back(0xFC);
    folder.write(name, stream);
  }

  const TempFolder folder;
};

TEST_F(UnderCaps, AnImpossibleSizeTakesNoMemory) {
  folder.write("a.refpack", from_hex("90 FB FF FF FF F0  E0 61 62 63 64 FC"));
  expect_refusal({"decompress", "a.refpack"}, "size that it declares");
  folder.write("a.zl", from_hex("5A 4C 39 00  F0 FF FF FF  78 9C 03 00 00 00 00 01"));
  expect_refusal({"decompress", "a.zl"}, "cannot hold");
  expect_refusal({"decompress", "a.zl", "--format", "lzss", "--size", "3G"}, "size that it declares");
}

TEST_F(UnderCaps, TheItemLimitIsNamed) {
  write_refpack_bomb("bomb");
  expect_refusal({"decompress", "bomb", "--max-item-size", "100M"}, "--max-item-size");
  write_sparse("huge.lzss", {}, std::uint64_t{5} << 30);
  expect_refusal({"verify", "huge.lzss"}, "--max-item-size");
}

TEST_F(UnderCaps, TheOutputLimitIsNamed) {
  write_refpack_bomb("bomb");
  expect_refusal({"decompress", "bomb", "--max-output-size", "100M"}, "--max-output-size");
  folder.write("a.dbc", dbc_of(sample_dbf(3000)));
  expect_refusal({"decompress", "a.dbc", "--max-output-size", "100K"}, "--max-output-size");
  expect_refusal({"convert", "a.dbc", "-o", "a.csv", "--max-output-size", "100K"}, "--max-output-size");
}

TEST_F(UnderCaps, TheEntryLimitIsNamed) {
  for (const Game game : {Game::sims4, Game::pbo}) {
    Archive archive = Archive::create(game);
    for (unsigned number = 0; number < 20; ++number)
      archive.add(to_string(ResourceKey{1, 2, number}), as_bytes("x"));
    folder.write("archive", archive.to_bytes());
    EXPECT_EQ(run({"verify", "archive", "--max-entries", "20"}).status, 0);
    expect_refusal({"verify", "archive", "--max-entries", "19"}, "--max-entries");
  }
  write_sparse("many.big", from_hex("42 49 47 46  40 00 00 00  01 00 00 00  20 00 00 00"), 1U << 30);
  expect_refusal({"list", "many.big"}, "--max-entries");
}

TEST_F(UnderCaps, RunningOutOfMemoryIsAnError) {
  if (is_instrumented()) GTEST_SKIP();
  write_refpack_bomb("bomb");
  expect_refusal({"decompress", "bomb"}, "bomb: there is not enough memory");
}

TEST_F(UnderCaps, AHugeRowCountCostsNothing) {
  Bytes dbf = sample_dbf(10);
  store_le<std::uint32_t>(&dbf[4], UINT32_MAX);
  folder.write("a.dbc", dbc_of(dbf));
  EXPECT_EQ(run({"decompress", "a.dbc"}).status, 0);
  EXPECT_EQ(run({"convert", "a.dbc", "-o", "a.csv"}).status, 0);
}

TEST_F(UnderCaps, StreamsLargerThanTheMemoryPassThrough) {
  if (is_instrumented()) GTEST_SKIP();
  write_sparse("zeros", {}, 2 * kAddressSpace);
  for (const char* format : {"refpack", "lzss", "dcl"}) {
    const Outcome outcome = run({"compress", "zeros", "--format", format});
    EXPECT_EQ(outcome.status, 0) << outcome;
  }
  EXPECT_TRUE(run({"info", "zeros.dcl"}).printed(std::to_string(2 * kAddressSpace)));
}

}  // namespace
}  // namespace relz::test

#endif
