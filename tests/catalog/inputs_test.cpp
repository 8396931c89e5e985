#include "relz/inputs.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cerrno>

#include "relz/table.hpp"
#include "support/folder.hpp"
#include "support/tables.hpp"
#include "support/zip.hpp"

namespace relz::test {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

class Inputs : public testing::Test {
 protected:
  void put(const Names& names) {
    for (const std::string& name : names) folder.write(name, sample_dbf(3, ++seed));
  }

  std::vector<Location> at(const Names& words) const {
    std::vector<Location> locations;
    locations.reserve(words.size());
    for (const std::string& word : words) locations.emplace_back(folder / word);
    return locations;
  }

  /// The names below the folder; for an input that has an error, its cause.
  Names tables(const Names& words, const SearchOptions& options = {}) {
    Names names;
    for (const Input& input : find_tables(at(words), options, context).inputs) {
      std::string name = input.name.substr(to_utf8(folder.path()).size() + 1);
      std::replace(name.begin(), name.end(), '\\', '/');
      names.push_back(input.error ? input.error->cause() : name);
    }
    return names;
  }

  bool warned_once(const Names& words) const {
    const auto is_said = [&](const std::string& word) { return warnings[0].find(word) != std::string::npos; };
    return warnings.size() == 1 && std::all_of(words.begin(), words.end(), is_said);
  }

  TempFolder folder;
  std::uint32_t seed = 0;
  Names warnings;
  Context context{.on_warning = [this](const Warning& warning) { warnings.push_back(warning.message()); }};
};

TEST_F(Inputs, PatternsIgnoreLetterCase) {
  put({"sim/DO09.dbf", "sim/do10.DBF", "sim/DN11.dbf", "sim/x/y/DO12.dbf", "sim/ÓBITO.dbf",
       "[old]/DO13.dbf"});
  folder.write("sim/DOCS.txt", "notes");
  EXPECT_EQ(tables({"sim/DO*.dbf"}), (Names{"sim/DO09.dbf", "sim/do10.DBF"}));
  EXPECT_EQ(tables({"sim/DO*"}), (Names{"sim/DO09.dbf", "sim/do10.DBF"}));
  EXPECT_EQ(tables({"s?m/d[!n][0-1]9.dbf"}), Names{"sim/DO09.dbf"});
  EXPECT_EQ(tables({"sim/**/do1*.dbf"}), (Names{"sim/do10.DBF", "sim/x/y/DO12.dbf"}));
  EXPECT_EQ(tables({"sim/ób*"}), Names{"sim/ÓBITO.dbf"});
  EXPECT_EQ(tables({"[old]/*.dbf"}), Names{"[old]/DO13.dbf"});
  EXPECT_EQ(warnings, Names{});
  EXPECT_EQ(find_tables(at({"sim/XX*.dbf"})).inputs.at(0).error->system_code(), ENOENT);
}

TEST_F(Inputs, AFileIsReadOnceUnlessItIsNamedAgain) {
  put({"sih/a.dbf", "sih/b.dbf", "sih/.Trash/c.dbf", "sih/.d.dbf"});
  EXPECT_EQ(tables({"sih", "sih", "sih/*.dbf"}), (Names{"sih/a.dbf", "sih/b.dbf"}));
  EXPECT_EQ(tables({"sih", "sih/a.dbf"}), (Names{"sih/b.dbf", "sih/a.dbf"}));
  EXPECT_EQ(tables({"sih/a.dbf", "sih/a.dbf"}), (Names{"sih/a.dbf", "sih/a.dbf"}));
  EXPECT_EQ(tables({"sih/.Trash"}), Names{"sih/.Trash/c.dbf"});
  EXPECT_EQ(warnings, Names{});
}

TEST_F(Inputs, DepthAndNamesCanBeNarrowed) {
  put({"s/a1.dbf", "s/b1.dbf", "s/x/a2.dbf"});
  EXPECT_EQ(tables({"s"}, {.recursive = false}), (Names{"s/a1.dbf", "s/b1.dbf"}));
  EXPECT_EQ(tables({"s"}, {.name_filter = "A*"}), (Names{"s/a1.dbf", "s/x/a2.dbf"}));
  EXPECT_EQ(tables({"s/*.dbf"}, {.name_filter = "B*"}), Names{"s/b1.dbf"});
}

TEST_F(Inputs, BracesGiveChoicesUnlessTheyArePartOfAName) {
  put({"s/a1.dbf", "s/b1.dbf", "s/c1.dbf", "s/x/a2.dbf", "{a,b}/d.dbf", "s/{open.dbf"});
  EXPECT_EQ(tables({"s/{B,a,none}?.dbf"}), (Names{"s/a1.dbf", "s/b1.dbf"}));
  EXPECT_EQ(tables({"{s/x,s}/{a{1,2},a*}.dbf"}), (Names{"s/a1.dbf", "s/x/a2.dbf"}));
  EXPECT_EQ(tables({"{a,b}/*.dbf", "s/{o*"}), (Names{"{a,b}/d.dbf", "s/{open.dbf"}));
}

TEST_F(Inputs, WhatIsLeftOutOfAJoinIsPointedOut) {
  put({"a/t.dbf", "a/t.dbf.bak", "b/t.dbf", "c/t.dbf"});
  folder.write("b/2019.7z", "7z");
  folder.write("c/t.DBC", dbc_of(sample_dbf(4)));
  folder.write("d/notes.txt", "notes");
  for (const Names& expected :
       {Names{"a", "t.dbf.bak", "backup"}, Names{"b", "2019.7z", "unpack"}, Names{"c", "t.dbf", "differs"}}) {
    warnings.clear();
    EXPECT_EQ(tables({expected[0]}).size(), 1U);
    EXPECT_TRUE(warned_once(expected)) << expected[0];
  }
  warnings.clear();
  EXPECT_EQ(tables({"a/t.dbf", "d"}), Names{"a/t.dbf"});
  EXPECT_TRUE(warned_once({"no .dbc or .dbf"}));
  EXPECT_EQ(tables({"d"}), Names{"there is no .dbc or .dbf table in it"});
}

TEST_F(Inputs, ACopyIsFoundWhateverItsForm) {
  Bytes table = sample_dbf(2000);
  folder.write("s/a.dbc", dbc_of(table));
  folder.write("s/plain/b.dbf", table);
  table[table.size() - 3] ^= 1;
  folder.write("s/c.dbf", table);
  const Table joined(at({"s"}), {}, context);
  EXPECT_TRUE(warned_once({"a.dbc", "b.dbf", "twice"}));
  EXPECT_EQ(warnings.at(0).find("c.dbf"), std::string::npos);
}

TEST_F(Inputs, AMemberOfAZipCanBeNamedUnlessItWouldBeChanged) {
  folder.write("kit.zip", zip_of({{"in/a.dbf", sample_dbf(3)}}));
  const Input member = find_inputs(at({"kit.zip/in/a.dbf"})).inputs.at(0);
  EXPECT_TRUE(member.is(Format::Kind::table));
  EXPECT_EQ(member.open().head(member.size), sample_dbf(3));
  EXPECT_TRUE(find_inputs(at({"kit.zip/in/a.dbf"}), {.changes_files = true}).inputs.at(0).error);
}

TEST_F(Inputs, FilesAreKeptAfterAChangeOfDirectory) {
  put({"a/t.dbf", "b/t.dbf"});
  const fs::path before = fs::current_path();
  fs::current_path(folder / "a");
  const Input input = find_tables({fs::path("t.dbf")}).inputs.at(0);
  fs::current_path(folder / "b");
  const Source source = input.open();
  fs::current_path(before);
  EXPECT_EQ(source.name(), "t.dbf");
  EXPECT_EQ(source.head(source.size()), folder.read("a/t.dbf"));
}

#ifndef _WIN32
TEST_F(Inputs, LinksAreFollowedOnce) {
  put({"sih/2019/a.dbf", "disk/b.dbf"});
  fs::create_directory_symlink("../disk", folder / "sih/2020");
  fs::create_directory_symlink("2019", folder / "sih/0-latest");
  fs::create_directory_symlink("..", folder / "sih/2019/loop");
  fs::create_symlink("2019/a.dbf", folder / "sih/0.dbf");
  EXPECT_EQ(tables({"sih"}), (Names{"sih/2019/a.dbf", "sih/2020/b.dbf"}));
  EXPECT_EQ(tables({"sih/**/*.dbf"}).size(), 2U);
  EXPECT_EQ(warnings, Names{});
  EXPECT_EQ(tables({"sih"}, {.changes_files = true}), Names{"sih/2019/a.dbf"});
  EXPECT_TRUE(warned_once({"2020", "out of the folder"}));
}

TEST_F(Inputs, ALinkThatLeadsNowhereIsNotPassedInSilence) {
  put({"s/a.dbf"});
  fs::create_symlink("gone", folder / "s/2020");
  EXPECT_EQ(tables({"s"}), Names{"s/a.dbf"});
  EXPECT_TRUE(warned_once({"2020", "nowhere"}));
  fs::create_symlink("gone", folder / "s/b.dbc");
  EXPECT_EQ(find_tables(at({"s"})).inputs.at(1).error->system_code(), ENOENT);
}
#endif

}  // namespace
}  // namespace relz::test
