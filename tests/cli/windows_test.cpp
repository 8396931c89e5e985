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

// Works on `top`, which is another spelling of the folder's path with its last slash.
void expect_every_job_works(const TempFolder& folder, const std::string& top) {
  folder.write("in/São.dbc", dbc_of(sample_dbf(3)));
  EXPECT_EQ(run_relz(folder, {"verify", top + "in\\São.dbc"}).out, top + "in\\São.dbc: ok\n");
  EXPECT_EQ(run_relz(folder, {"verify", top + "i*\\*.dbc"}).out, top + "in\\São.dbc: ok\n");
  EXPECT_EQ(run_relz(folder, {"decompress", top + "in", "-o", top + "new\\plain"}).status, 0);
  EXPECT_EQ(run_relz(folder, {"pack", top + "new", "-o", top + "a.pbo"}).status, 0);
  EXPECT_EQ(run_relz(folder, {"extract", top + "a.pbo", "-o", top + "deep\\er\\out"}).status, 0);
  EXPECT_EQ(folder.read("deep/er/out/plain/São.dbf"), sample_dbf(3));
  EXPECT_EQ(run_relz(folder, {"decompress", "in\\São.dbc", "-o", top + "in\\São.dbc", "--force"}).status, 1);
}

TEST(Windows, TakesAPathThatStartsWithTwoBackslashes) {
  const TempFolder folder;
  expect_every_job_works(folder, R"(\\?\)" + to_utf8(folder / ""));
}

TEST(Windows, TakesAPathOnAShare) {
  const TempFolder folder;
  // Windows shares each drive with its administrators, and scripts/cross has Wine do so.
  const std::string top = R"(\\localhost\)" + to_utf8(folder / "").replace(1, 1, "$");
  if (!std::filesystem::exists(to_path(top))) GTEST_SKIP() << top << " is not shared with this user";
  expect_every_job_works(folder, top);
}

TEST(Windows, TakesAPathFromADrivesCurrentFolder) {
  const TempFolder folder;
  expect_every_job_works(folder, to_utf8(folder.path().root_name()));
}

TEST(Windows, TakesAQuotedFolderThatEndsInABackslash) {
  const TempFolder folder;
  folder.write("My Tables/a.dbc", dbc_of(sample_dbf(3)));
  EXPECT_EQ(run_relz_as_typed(folder, R"(verify "My Tables\")").out, "My Tables\\a.dbc: ok\n");
  EXPECT_EQ(run_relz_as_typed(folder, R"(decompress "My Tables\" --output="My Output\" -q)").status, 0);
  EXPECT_EQ(folder.read("My Output/a.dbf"), sample_dbf(3));
}

TEST(Windows, KeepsAQuoteThatWasEscapedOnPurpose) {
  const TempFolder folder;
  for (const std::string word : {R"(5" pipe)", R"(a" "b)", R"(x="y")", R"(end")", R"(a\" b)"}) {
    const Outcome outcome = run_relz(folder, {word, R"(6" b)"});
    EXPECT_TRUE(outcome.complained("'" + word + "' is not a command")) << outcome;
  }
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

void report_new_console(const std::string& line) {
  const Outcome outcome = run_relz_in_new_console(line);
  std::cerr << (outcome.out.empty() ? "did not wait" : outcome.out);
  std::exit(outcome.status);
}

TEST(Windows, ExplainsItselfAfterADoubleClick) {
  EXPECT_EXIT(report_new_console(""), testing::ExitedWithCode(2), "is a command.*relz.html.*Press a key");
}

TEST(Windows, WaitsForNoKeyWhenGivenArgumentsOrPipes) {
  EXPECT_EXIT(report_new_console("--version"), testing::ExitedWithCode(0), "did not wait");
  const Outcome piped = run_relz(TempFolder(), {});
  EXPECT_EQ(piped.status, 2);
  EXPECT_EQ(piped.out, "");
  EXPECT_TRUE(piped.complained("extract")) << piped;
}

}  // namespace
}  // namespace relz::test

#endif
