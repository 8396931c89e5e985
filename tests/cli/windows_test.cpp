#ifdef _WIN32

#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>

#include "relz/io.hpp"
#include "support/command.hpp"
#include "support/tables.hpp"

namespace relz::test {
namespace {

TEST(Windows, ExpandsWildcardsItself) {
  const TempFolder folder;
  for (const char* name : {"2019/São.DBC", "2019/b.dbcx", "2020/c.dbc", "2020/dd.dbc"})
    folder.write(name, dbc_of(sample_dbf(3)));
  EXPECT_EQ(run_relz(folder, {"verify", "2019\\*.dbc"}).out, "2019\\São.DBC: ok\n");
  EXPECT_EQ(run_relz(folder, {"verify", "20*\\?.dbc"}).out, "2020\\c.dbc: ok\n");
  EXPECT_EQ(run_relz(folder, {"decompress", "2020\\*", "-o", "out"}).status, 0);
  EXPECT_EQ(folder.read("out/dd.dbf"), sample_dbf(3));
  EXPECT_EQ(run_relz(folder, {"verify", "*.none"}).status, 1);
}

TEST(Windows, TakesLongPaths) {
  const TempFolder folder;
  const std::string deep = std::string(150, 'd') + "\\" + std::string(150, 'e') + "\\Жук.dbc";
  folder.write("in\\" + deep, dbc_of(sample_dbf(3)));
  const Outcome outcome = run_relz(folder, {"decompress", "in", "-o", "out"});
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(folder.read("out\\" + deep.substr(0, deep.size() - 1) + "f"), sample_dbf(3));
}

TEST(Windows, WritesToADeviceOnlyByItsBareName) {
  const TempFolder folder;
  folder.write("a.dbc", dbc_of(sample_dbf(3)));
  EXPECT_EQ(run_relz(folder, {"decompress", "a.dbc", "-o", "NUL"}).status, 0);
  for (const char* name : {"con.dbf", ".\\AUX", "nul.txt", "COM1.dbf"}) {
    const Outcome outcome = run_relz(folder, {"decompress", "a.dbc", "-o", name});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(outcome.complained("for a device")) << outcome;
  }
  EXPECT_EQ(folder.files(), std::vector<std::string>{"a.dbc"});
}

TEST(Windows, LetterCaseHidesNoInput) {
  const TempFolder folder;
  folder.write("é.dbc", dbc_of(sample_dbf(3)));
  EXPECT_EQ(run_relz(folder, {"decompress", "é.dbc", "-o", "É.DBC", "--force"}).status, 1);
  EXPECT_EQ(folder.read("é.dbc"), dbc_of(sample_dbf(3)));
}

TEST(Windows, ReplacesAFileThatAnotherProgramReads) {
  const TempFolder folder;
  folder.write("a.dbc", dbc_of(sample_dbf(3)));
  {
    const Source reader = Source::open(folder.write("a.dbf", "old"));
    EXPECT_EQ(run_relz(folder, {"decompress", "a.dbc", "--force"}).status, 0);
    EXPECT_EQ(as_text(reader.head(3)), "old");
  }
  EXPECT_EQ(folder.read("a.dbf"), sample_dbf(3));
  EXPECT_EQ(folder.files(), (std::vector<std::string>{"a.dbc", "a.dbf"}));
}

void report_new_console(const std::vector<std::string>& words) {
  const Outcome outcome = run_relz_in_new_console(words);
  std::cerr << (outcome.out.empty() ? "did not wait" : outcome.out);
  std::exit(outcome.status);
}

TEST(Windows, ExplainsItselfAfterADoubleClick) {
  EXPECT_EXIT(report_new_console({}), testing::ExitedWithCode(2), "is a command.*relz.html.*Press a key");
}

TEST(Windows, WaitsForNoKeyWhenGivenArgumentsOrPipes) {
  EXPECT_EXIT(report_new_console({"--version"}), testing::ExitedWithCode(0), "did not wait");
  const Outcome piped = run_relz(TempFolder(), {});
  EXPECT_EQ(piped.status, 2);
  EXPECT_EQ(piped.out, "");
  EXPECT_TRUE(piped.complained("extract")) << piped;
}

}  // namespace
}  // namespace relz::test

#endif
