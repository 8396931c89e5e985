#include <gtest/gtest.h>

#include "base/cpu.hpp"
#include "base/sha1.hpp"
#include "base/text.hpp"
#include "relz/codec.hpp"
#include "support/archives.hpp"
#include "support/failure.hpp"
#include "support/folder.hpp"
#include "support/reading.hpp"
#include "support/samples.hpp"

namespace relz::test {
namespace {

const Bytes kScript = noise(2000, 5, 3);

TEST(Sha1, GivesThePublishedDigests) {
  const auto digest_of = [](const std::string& text, std::size_t step) {
    Sha1 hash;
    for (std::size_t at = 0; at < text.size(); at += step) hash.update(as_bytes(text.substr(at, step)));
    const Sha1::Digest digest = hash.finish();
    return Bytes(digest.begin(), digest.end());
  };
  for (const bool portable : {true, false}) {
    force_portable_path(portable);
    EXPECT_EQ(digest_of("", 1), from_hex("da39a3ee5e6b4b0d3255bfef95601890afd80709"));
    EXPECT_EQ(digest_of("abc", 1), from_hex("a9993e364706816aba3e25717850c26c9cd0d89d"));
    EXPECT_EQ(digest_of("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq", 9),
              from_hex("84983e441c3bd26ebaae4aa1f95129e5e54670f1"));
    EXPECT_EQ(digest_of(std::string(1'000'000, 'a'), 1001),
              from_hex("34aa973cd4c4daa4f61eeb2bdbad27316534016f"));
  }
}

TEST(Pbo, AnEntryAloneHasASafeNameWithoutFolders) {
  const Archive archive = Archive::open(Source::own(
      pbo_of({}, {stored_file("data\\Sign.paa", "a"), stored_file("..\\..\\a:b?.txt", "b")}), "a.pbo"));
  EXPECT_EQ(archive.file_name(0), "Sign.paa");
  EXPECT_EQ(archive.file_name(1).find_first_of("/\\:?"), std::string::npos);
  EXPECT_TRUE(archive.file_name(1).ends_with(".txt"));
  EXPECT_TRUE(archive.matches("DATA/"));
  EXPECT_FALSE(archive.matches("*.sqf"));
}

TEST(Pbo, EveryVariantIsFoundByContentAndWrittenBackExactly) {
  RawFile sized = stored_file("b/z\xF3.txt", "text");
  sized.size = 4;
  sized.time = 1234;
  const std::vector files = {lzss_file("a\\init.sqf", kScript), sized};
  const Properties repeats = {{"prefix", "x\\y"}, {"note", ""}, {"note", "2"}};
  Bytes elite = pbo_of(repeats, files);
  append(elite, from_hex("00 01020304"));
  Bytes trailing = pbo_of(repeats, files);
  append(trailing, as_bytes("something else"));
  for (const Bytes& file : {pbo_of({}, files), pbo_of(Properties{}, files), with_sha1(pbo_of({}, files)),
                            with_sha1(pbo_of(repeats, files)), elite, trailing}) {
    const Archive archive = archive_of(file);
    EXPECT_EQ(contents_of(archive), (std::vector{kScript, bytes_of("text")}));
    EXPECT_TRUE(archive.verify().empty());
    EXPECT_EQ(archive.to_bytes(), file);
  }
  EXPECT_EQ(archive_of(elite).properties(), repeats);
}

TEST(Pbo, WithoutPropertiesOrExtensionOnlyAnExactFitIsOne) {
  EXPECT_FALSE(detect_archive(Source::own(pbo_of({}, {stored_file("TZif2", "")}))));
  for (const std::size_t extra : {5, 21}) {
    Bytes file = pbo_of({}, {stored_file("TZif2", "data")});
    file.resize(file.size() + extra, 1);
    EXPECT_FALSE(detect_archive(Source::view(file)));
    EXPECT_EQ(detect_archive(Source::view(file, "a.PBO")), ArchiveFormat::pbo);
  }
}

TEST(Pbo, ALongIndexIsReadWhole) {
  std::vector<RawFile> files;
  files.reserve(4000);
  for (int i = 0; i < 4000; ++i) files.push_back(stored_file(concat("folder\\file", i), concat(i)));
  EXPECT_EQ(archive_of(pbo_of({}, files)).read(3999), bytes_of("3999"));
}

TEST(Pbo, TheHashIsCheckedAndMadeAnew) {
  Bytes file = with_sha1(pbo_of(Properties{}, {stored_file("a", "text")}));
  file[file.size() - 22] = 'T';
  Archive archive = archive_of(file);
  ASSERT_EQ(archive.verify().size(), 1U);
  EXPECT_EQ(archive.verify()[0].code(), ErrorCode::bad_checksum);
  archive.add("b/c", as_bytes("new"));
  archive.set_properties({{"prefix", "p"}});
  EXPECT_EQ(archive.to_bytes(), with_sha1(pbo_of(Properties{{"prefix", "p"}},
                                                 {stored_file("a", "texT"), stored_file("b\\c", "new")})));
}

TEST(Pbo, FalseSizesAreWarningsAndFalseChecksumsAreErrors) {
  for (const std::size_t size : {0U, 1U, 1999U, 2001U, 0xFFFF'FFFFU}) {
    RawFile decoy = lzss_file("*.*", kScript);
    decoy.size = size;
    Listener listener;
    EXPECT_EQ(archive_of(pbo_of({}, {decoy})).read(0, listener.context), kScript) << size;
    EXPECT_TRUE(listener.heard("false size"));
    decoy.stored.back() ^= 1;
    EXPECT_EQ(archive_of(pbo_of({}, {decoy, lzss_file("sound", kScript)})).verify().size(), 1U);
  }
}

TEST(Pbo, TakesBytesAfterTheChecksumAndAnEmptyCompressedEntry) {
  RawFile padded = lzss_file("padded", kScript);
  append(padded.stored, as_bytes("slack"));
  EXPECT_EQ(contents_of(archive_of(pbo_of({}, {padded, {"empty", {}, "srpC"}}))),
            (std::vector{kScript, Bytes()}));
}

TEST(Pbo, NamesEncryption) {
  EXPECT_TRUE(fails_with(ErrorCode::unsupported, "encrypted", [] {
    archive_of(pbo_of(Properties{{"Encryption", "x"}}, {}));
  }));
  EXPECT_TRUE(fails_with(ErrorCode::unsupported, "encrypted", [] {
    archive_of(pbo_of({}, {{"a", kScript, "rcnE"}})).read(0);
  }));
  EXPECT_TRUE(fails_with(ErrorCode::unsupported, "encrypted",
                         [] { Archive::open(Source::own(noise(5000, 1), "a.EBO")); }));
}

TEST(Pbo, EveryTruncationIsRefused) {
  const Bytes file = pbo_of(Properties{{"prefix", "x"}}, {stored_file("a", "text")});
  for (std::size_t size = 0; size < file.size(); ++size) {
    EXPECT_TRUE(fails_with(ErrorCode::truncated, "truncated", [&] {
      Archive::open(Source::view(ByteView(file).first(size), "a.pbo"));
    })) << size;
  }
}

TEST(Pbo, LooksNamesUpAsTheGameDoes) {
  const Archive archive =
      archive_of(pbo_of({}, {stored_file("Data\\a.txt", ""), stored_file("data/A.TXT", ""),
                             stored_file("z\xF3\x97.sqf", ""), stored_file("database", "1")}));
  EXPECT_EQ(archive.find("DATA/a.txt"), 1U);
  EXPECT_EQ(archive.find("z\xC3\xB3\xE2\x80\x94.sqf"), 2U);
  EXPECT_FALSE(archive.find("a.txt"));
  EXPECT_EQ(archive.select({"data"}), (std::vector<std::size_t>{0, 1}));
  EXPECT_EQ(archive.select({"z??.SQF", "*a*e"}), (std::vector<std::size_t>{2, 3}));
  EXPECT_TRUE(fails_with(ErrorCode::bad_argument, "*.paa", [&] { archive.select({"*.paa"}); }));
}

TEST(Pbo, WarnsOfASignature) {
  const TempFolder folder;
  folder.write("A.pbo.someone.bisign", "");
  Listener listener;
  Archive::create(Game::pbo).save(folder / "b.pbo", Overwrite::no, listener.context);
  EXPECT_EQ(listener.said, "");
  Archive::create(Game::pbo).save(folder / "a.pbo", Overwrite::no, listener.context);
  EXPECT_TRUE(listener.heard("sign the new one again"));
}

TEST(Big, DecodesMembersThatAreRefPack) {
  Bytes file = big_of({stored_file("/a", "plain"),
                       {"b", compress(RefPack{}, kScript)},
                       {"b", compress(RefPack{RefPack::Framing::ear}, kScript)},
                       stored_file("empty", "")});
  file[3] = '4';
  Archive archive = archive_of(file);
  EXPECT_EQ(kinds_of(archive), "stored refpack refpack stored");
  EXPECT_EQ(archive.entry(2).size, kScript.size());
  EXPECT_EQ(contents_of(archive), (std::vector{bytes_of("plain"), kScript, kScript, Bytes()}));
  EXPECT_EQ(archive_of({file.begin(), file.end() - 9}).verify().size(), 1U);
  EXPECT_TRUE(fails_with(ErrorCode::corrupt, "index", [&] { archive_of(with_word(file, 8, 0x7F)); }));
}

}  // namespace
}  // namespace relz::test
