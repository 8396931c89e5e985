#include <gtest/gtest.h>

#include "base/text.hpp"
#include "support/archives.hpp"
#include "support/failure.hpp"
#include "support/folder.hpp"
#include "support/reading.hpp"
#include "support/samples.hpp"

namespace relz::test {
namespace {

const Bytes kResource = noise(3000, 1, 3);
const Bytes kOtherResource = noise(900, 2, 2);

TEST(Dbpf, ReadsAndRewritesEachVersion1Layout) {
  for (const auto& [minor_version, index_minor] :
       {std::pair{0U, 0U}, {0U, 2U}, {1U, 1U}, {1U, 2U}, {2U, 2U}}) {
    const std::uint64_t instance = minor_version != 0 && index_minor == 2 ? 0xAB'0000'0007 : 7;
    const Bytes file =
        package_1(minor_version, index_minor,
                  {prefixed_resource(instance, kResource), stored_resource(8, kOtherResource)});
    const Archive package = archive_of(file);
    EXPECT_EQ(package.entry(0).key, (ResourceKey{1, 2, instance}));
    EXPECT_EQ(package.entry(0).size, kResource.size());
    EXPECT_EQ(kinds_of(package), "refpack stored");
    EXPECT_EQ(contents_of(package), (std::vector{kResource, kOtherResource}));
    EXPECT_EQ(package.to_bytes(), file);
  }
}

TEST(Dbpf, ReadsAndRewritesEachVersion2Layout) {
  for (std::uint32_t flags = 0; flags < 8; ++flags) {
    for (const PackageLayout& layout : {PackageLayout{2, 1, flags}, {2, 0, flags, true}, {3, 0, flags | 4}}) {
      const Bytes file = package_2(
          layout, {zlib_resource(0x9'0000'0001, kResource), refpack_resource(0x9'0000'0002, kOtherResource)});
      const Archive package = archive_of(file);
      EXPECT_EQ(package.entry(1).name, "00000001_00000002_0000000900000002");
      EXPECT_EQ(contents_of(package), (std::vector{kResource, kOtherResource}));
      EXPECT_EQ(package.to_bytes(), file);
    }
  }
}

TEST(Dbpf, ShortRecordsAreCompressedIfTheirSizesDiffer) {
  const std::vector resources = {refpack_resource(1, kResource), stored_resource(2, kOtherResource)};
  const Archive package = archive_of(package_2({.short_records = true}, resources));
  EXPECT_EQ(contents_of(package), (std::vector{kResource, kOtherResource}));
  EXPECT_EQ(package.to_bytes(), package_2({}, resources));
}

TEST(Dbpf, TakesTheOldIndexOffsetWhenTheNewIsZero) {
  const Bytes file = package_2({}, {stored_resource(1, kResource)});
  Archive package = archive_of(with_word(with_word(file, 0x28, word_at(file, 0x40)), 0x40, 0));
  package.replace(0, kOtherResource);
  const Bytes saved = package.to_bytes();
  EXPECT_EQ(word_at(saved, 0x28), 96 + kOtherResource.size());
  EXPECT_EQ(word_at(saved, 0x40), word_at(saved, 0x28));
}

TEST(Dbpf, KeepsUnknownHeaderBytesAndDropsHoles) {
  Bytes file = package_1(2, 1, {stored_resource(1, kResource)});
  for (const std::size_t at : {0x0C, 0x18, 0x40, 0x5C}) file = with_word(file, at, 0xC0DE + at);
  EXPECT_EQ(archive_of(with_word(with_word(with_word(file, 0x30, 1), 0x34, 96), 0x38, 8)).to_bytes(), file);
}

TEST(Dbpf, TellsRepeatedKeysApartByTheirStreams) {
  const Archive package =
      archive_of(package_1(0, 0,
                           {stored_resource(1, kOtherResource), prefixed_resource(1, kResource),
                            prefixed_resource(1, kOtherResource)}));
  EXPECT_EQ(kinds_of(package), "stored refpack refpack");
  EXPECT_EQ(package.entry(1).size, kResource.size());
  EXPECT_EQ(contents_of(package), (std::vector{kOtherResource, kResource, kOtherResource}));
  EXPECT_EQ(package.find("S4_00000001_00000002_0000000000000001_name%%+UNKN.dat"), 0U);
}

TEST(Dbpf, AReplacedEntryIsStoredOnlyIfDirNeedNotListItsKey) {
  Archive package = archive_of(package_1(
      0, 0,
      {prefixed_resource(1, kResource), prefixed_resource(1, kResource), prefixed_resource(2, kResource)}));
  package.replace(1, noise(100, 1));
  package.replace(2, noise(100, 2));
  const Archive saved = archive_of(package.to_bytes());
  EXPECT_EQ(kinds_of(saved), "refpack refpack stored");
  EXPECT_EQ(contents_of(saved), (std::vector{kResource, noise(100, 1), noise(100, 2)}));
}

TEST(Dbpf, OdditiesAreWarnings) {
  RawResource wrong_prefix = prefixed_resource(1, kResource);
  wrong_prefix.stored[0] ^= 4;
  const RawResource listed_but_plain = {{1, 2, 2}, kOtherResource, 5000, 1};
  const RawResource look_alike = stored_resource(3, prefixed_resource(0, kResource).stored);
  const Archive package = archive_of(package_1(1, 1, {wrong_prefix, listed_but_plain, look_alike}));
  EXPECT_EQ(contents_of(package), (std::vector{kResource, kOtherResource, look_alike.stored}));
  Listener listener;
  EXPECT_TRUE(package.verify(listener.context).empty());
  for (const char* words : {"length prefix", "but is not", "looks compressed"})
    EXPECT_TRUE(listener.heard(words)) << words;
}

TEST(Dbpf, AFalseSizeIsAWarningWhenTheChecksumHolds) {
  for (const std::size_t size :
       {std::size_t{0}, kResource.size() - 1, kResource.size() + 1, std::size_t{0xFFFF'FFFF}}) {
    RawResource resource = zlib_resource(1, kResource);
    resource.size = size;
    Listener listener;
    EXPECT_EQ(archive_of(package_2({}, {resource})).read(0, listener.context), kResource);
    EXPECT_TRUE(listener.heard("false size"));
    resource.stored.back() ^= 1;
    EXPECT_EQ(archive_of(package_2({}, {resource})).verify().size(), 1U);
  }
}

TEST(Dbpf, MarkedAsCompressedButPlainInVersion2) {
  const Bytes plain = bytes_of("no stream at all");
  const Archive package = archive_of(
      package_2({}, {{{1, 2, 1}, plain, plain.size(), 0xFFFF}, {{1, 2, 2}, plain, plain.size(), 0x5A42}}));
  EXPECT_EQ(contents_of(package), (std::vector{plain, plain}));
}

TEST(Dbpf, CarriesDeletedRecordsAndUnknownKindsThrough) {
  const Bytes file = package_2({}, {{{1, 2, 1}, {}, 0, 0xFFE0}, {{1, 2, 2}, kResource, 77, 0xFFFE}});
  const Archive package = archive_of(file);
  EXPECT_EQ(kinds_of(package), "deleted unknown");
  EXPECT_TRUE(fails_with(ErrorCode::unsupported, "deleted", [&] { package.read(0); }));
  EXPECT_TRUE(package.verify().empty());
  EXPECT_EQ(package.to_bytes(), file);
}

TEST(Dbpf, TheExtensionClaimsADamagedFileButNotTheAttributesOfMacOs) {
  EXPECT_EQ(detect_archive(Source::own(kResource, "a.Package")), ArchiveFormat::dbpf);
  EXPECT_FALSE(detect_archive(Source::own(from_hex("00051607 00020000"), "._a.package")));
}

TEST(Dbpf, ADamagedIndexRefusesTheWhole) {
  for (const Bytes& file :
       {package_1(1, 2, {stored_resource(1, kResource)}), package_2({}, {stored_resource(1, kResource)})}) {
    EXPECT_TRUE(fails_with(ErrorCode::truncated, "index", [&] {
      archive_of({file.begin(), file.end() - 1});
    }));
    EXPECT_TRUE(
        fails_with(ErrorCode::truncated, "index", [&] { archive_of(with_word(file, 0x24, 0xFFFF'FFFF)); }));
    EXPECT_TRUE(fails_with(ErrorCode::truncated, "header", [&] {
      archive_of({file.begin(), file.begin() + 95});
    }));
    EXPECT_TRUE(
        fails_with(ErrorCode::unsupported, "version 4.1", [&] { archive_of(with_word(file, 4, 4)); }));
    EXPECT_TRUE(fails_with(ErrorCode::limit, "--max-entries",
                           [&] { archive_of(file, {.limits = {.max_entries = 0}}); }));
  }
}

TEST(Dbpf, AnEntryOutsideTheFileSpoilsOnlyItself) {
  const Bytes file = package_2({}, {stored_resource(1, kResource), stored_resource(2, kOtherResource)});
  const Archive package = archive_of(with_word(file, word_at(file, 0x40) + 20, 0xFFFF'FFF0));
  const std::vector<Error> errors = package.verify();
  ASSERT_EQ(errors.size(), 1U);
  EXPECT_EQ(errors[0].place().entry, package.entry(0).name);
  EXPECT_EQ(package.read(1), kOtherResource);
}

TEST(Dbpf, SharedDataCountsAgainstTheOutputLimit) {
  std::vector resources(10, zlib_resource(1, kResource));
  for (std::size_t i = 1; i < resources.size(); ++i) resources[i].shares = 0;
  const Archive package = archive_of(package_2({}, resources));
  EXPECT_TRUE(fails_with(ErrorCode::limit, "--max-output-size",
                         [&] { package.verify({.limits = {.max_output_size = 20'000}}); }));
}

TEST(Dbpf, NewPackagesFollowTheirGamesRules) {
  const auto made_for = [](Game game) {
    Archive package = Archive::create(game);
    package.add("00000001_00000002_00000003", kResource);
    package.add("00000001_00000002_00000004", noise(100, 1));
    return package.to_bytes();
  };
  const auto facts = [&](Game game) {
    const Bytes file = made_for(game);
    return concat(word_at(file, 4), '.', word_at(file, 8), " index ", word_at(file, 0x20), '.',
                  word_at(file, 0x3C), ' ', kinds_of(archive_of(file)));
  };
  EXPECT_EQ(facts(Game::sc4), "1.0 index 7.0 refpack stored");
  EXPECT_EQ(facts(Game::sims2), "1.1 index 7.2 refpack stored");
  EXPECT_EQ(facts(Game::sims3), "2.0 index 0.3 refpack stored");
  EXPECT_EQ(facts(Game::sims4), "2.1 index 0.3 zlib zlib");
  EXPECT_EQ(facts(Game::spore), "3.0 index 0.3 refpack stored");
  const Bytes spore = made_for(Game::spore);
  EXPECT_EQ(word_at(spore, word_at(spore, 0x40)), 4U);
  for (const Game game : {Game::sc4, Game::spore}) {
    EXPECT_TRUE(fails_with(ErrorCode::unsupported, "32 bits",
                           [&] { Archive::create(game).add("00000001_00000002_0000000100000000", {}); }));
  }
  EXPECT_TRUE(fails_with(ErrorCode::unsupported, "zlib", [] {
    Archive::create(Game::sims3).add("00000001_00000002_00000003", kResource, Compression::zlib);
  }));
  EXPECT_EQ(Archive::create(Game::spore).to_bytes().size(), 96U);
  EXPECT_EQ(Archive::create(Game::sims4).to_bytes().size(), 100U);
}

TEST(Dbpf, Version1StoresWhatItsSizeFieldCannotHold) {
  Archive package = Archive::create(Game::sims2);
  package.add("00000001_00000002_00000003", Bytes(1 << 24));
  EXPECT_EQ(kinds_of(package), "stored");
}

TEST(Dbpf, ANewKeyWidensTheIndex) {
  for (const Bytes& file : {package_1(1, 1, {prefixed_resource(1, kResource)}),
                            package_2({2, 0, 7}, {refpack_resource(1, kResource)})}) {
    Archive package = archive_of(file);
    package.add("00000005_00000006_0000000700000008", kOtherResource);
    const Archive saved = archive_of(package.to_bytes());
    EXPECT_EQ(names_of(saved), names_of(package));
    EXPECT_EQ(contents_of(saved), (std::vector{kResource, kOtherResource}));
  }
}

TEST(Dbpf, SavingInPlaceLeavesTheOtherEntriesBytes) {
  const TempFolder folder;
  const RawResource untouched = refpack_resource(2, kResource);
  const auto path = folder.write(
      "a.package", package_2({}, {stored_resource(0, {}), zlib_resource(1, kResource), untouched}));
  Archive package = Archive::open(path);
  package.remove(0);
  package.replace(*package.find("00000001_00000002_00000001"), kOtherResource);
  EXPECT_TRUE(
      fails_with(ErrorCode::exists, "already", [&] { package.add("00000001_00000002_00000002", {}); }));
  EXPECT_TRUE(fails_with(ErrorCode::exists, "--force", [&] { package.save(path, Overwrite::no); }));
  package.save(path, Overwrite::yes);
  const Archive saved = Archive::open(path);
  EXPECT_EQ(kinds_of(saved), "zlib refpack");
  EXPECT_EQ(saved.read(0), kOtherResource);
  EXPECT_EQ(saved.read_stored(1), untouched.stored);
}

TEST(Dbpf, ParsesTheNamesOfOtherTools) {
  const ResourceKey key{0x01661233, 1, 0xD0F4DF};
  for (const char* name :
       {"S3_01661233_00000001_0000000000D0F4DF_door%%+MODL.model", "01661233_00000001_00d0f4df",
        "S4_01661233_00000001_0000000000D0F4DF%%+UNKN.dat", "01661233!00000001!0000000000D0F4DF.a.xml",
        "0x01661233-0x00000001-0x0000000000D0F4DF"}) {
    EXPECT_EQ(parse_key(name), key) << name;
  }
  for (const char* name : {"", "readme.txt", "01661233_00000001", "01661233_00000001_0000000000D0F4D.dat",
                           "01661233_00000001_00D0F4DFx", "01661233-00000000-00000001-00D0F4DF.dat"}) {
    EXPECT_FALSE(parse_key(name)) << name;
  }
}

}  // namespace
}  // namespace relz::test
