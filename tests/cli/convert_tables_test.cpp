#include <gtest/gtest.h>

#include "support/command.hpp"

namespace relz::test {
namespace {

/// A table whose one column is three letters wide.
std::string three_wide(const std::string& column, const std::vector<std::string>& values) {
  std::string bytes(64, '\0');
  bytes[0] = 3;
  bytes[4] = static_cast<char>(values.size());
  bytes[8] = 65;
  bytes[10] = 4;
  bytes.replace(32, column.size(), column);
  bytes[43] = 'C';
  bytes[48] = 3;
  bytes += '\r';
  for (const std::string& value : values) bytes += ' ' + value;
  return bytes;
}

class ConvertTables : public ::testing::Test {
 protected:
  ConvertTables() {
    folder.write("in/a.dbf", three_wide("CID", {"A90", "N\xC7O", "=A1"}));
    folder.write("in/sub/b.dbf", three_wide("UF", {"041"}));
    folder.write("in/notes.txt", "no table");
    folder.write("in/._a.dbc", std::string("\0\5\x16\7\0\2\0\0Mac OS X", 16));
    EXPECT_EQ(run({"compress", "in/a.dbf"}).status, 0);
  }

  Outcome run(const std::vector<std::string>& words, std::string_view input = {}) const {
    return run_relz(folder, words, input);
  }

  TempFolder folder;
};

TEST_F(ConvertTables, AFolderGoesToOneFileWithoutItsDecompressedTwins) {
  const Outcome outcome = run({"convert", "in", "-o", "all.csv"});
  ASSERT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(folder.read_text("all.csv"), "CID,UF\r\nA90,\r\nNÃO,\r\n'=A1,\r\n,041\r\n");
  EXPECT_TRUE(outcome.complained("formula")) << outcome;
}

TEST_F(ConvertTables, AFolderGoesToAFolder) {
  ASSERT_EQ(run({"convert", "in", "-o", "out", "--excel", "--no-formula-guard"}).status, 0);
  EXPECT_EQ(folder.read_text("out/sub/b.csv"), "\xEF\xBB\xBFUF\r\n041\r\n");
  EXPECT_TRUE(folder.read_text("out/a.csv").ends_with("\r\n=A1\r\n"));
}

TEST_F(ConvertTables, AKitsLookUpTableIsConvertedButNotJoined) {
  folder.write("in/sub/RD.DEF", "LState, UF, NAME, b.dbf\r\n");
  const Outcome joined = run({"convert", "in", "-o", "all.csv"});
  EXPECT_EQ(folder.read_text("all.csv"), "CID\r\nA90\r\nNÃO\r\n'=A1\r\n");
  EXPECT_TRUE(joined.complained("look-up")) << joined;
  ASSERT_EQ(run({"convert", "in", "-o", "out"}).status, 0);
  EXPECT_EQ(folder.read_text("out/sub/b.csv"), "UF\r\n041\r\n");
}

TEST_F(ConvertTables, OptionsOnAPipe) {
  const Outcome outcome =
      run({"convert", "-", "-o", "-", "--source-column", "F", "--columns", "f, cid", "--where",
           "CID^=N,=", "--where", "CID!=A90", "--limit", "1", "--encoding", "latin1"},
          folder.read_text("in/a.dbc"));
  EXPECT_EQ(outcome.out, "F,CID\r\nstandard input,NÇO\r\n") << outcome;
}

TEST_F(ConvertTables, SaysHowManyRowsItKept) {
  folder.write("m.dbf", three_wide("MES", {"01 ", "02 ", "10 "}));
  EXPECT_TRUE(run({"convert", "m.dbf", "-o", "all.csv"}).printed(", 3 rows"));
  EXPECT_TRUE(run({"convert", "m.dbf", "-o", "some.csv", "--where", "MES=1..6"}).printed("2 of 3 rows"));
  const Outcome json = run({"convert", "m.dbf", "-o", "j.csv", "--where", "MES=1..6", "--json"});
  EXPECT_TRUE(json.printed("\"rows\":2,\"rows_read\":3")) << json;

  const Outcome piped = run({"convert", "m.dbf", "-o", "-", "--where", "MES=1..6"});
  EXPECT_EQ(piped.out, "MES\r\n01\r\n02\r\n");
  EXPECT_EQ(piped.err, "relz: kept 2 of 3 rows\n");
  EXPECT_EQ(run({"convert", "m.dbf", "-o", "-", "--where", "MES=1..6", "-q"}).err, "");
  EXPECT_EQ(run({"convert", "m.dbf", "-o", "-"}).err, "");
}

TEST_F(ConvertTables, TypesAndLabels) {
  folder.write("do.dbf", three_wide("IDADE", {"220", "447", "502"}));
  const std::string gap(46, ' ');
  folder.write("F.CNV", "2 3 L\n      1  Young" + gap + "001-459\n      2  Older" + gap + "460-599\n");
  folder.write("DO.DEF", "LBand, IDADE, 1, F.CNV\n");
  const Outcome outcome = run({"convert", "do.dbf", "-o", "-", "--type", "IDADE=age", "--where", "IDADE>=18",
                               "--def", "DO.DEF", "--label", "band", "--label", "IDADE=F.CNV"});
  EXPECT_EQ(outcome.out, "IDADE,Band,IDADE_label\r\n47,Young,Young\r\n102,Older,Older\r\n") << outcome;
}

TEST_F(ConvertTables, AWrongChecksumLeavesNoFileAndSparesTheOtherFiles) {
  Bytes dbc = folder.read("in/a.dbc");
  dbc[65] ^= 1;
  folder.write("in/z.dbc", dbc);
  const std::vector<std::string> before = folder.files();
  const Outcome outcome = run({"convert", "in", "-o", "all.csv"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.complained("z.dbc") && outcome.complained("checksum")) << outcome;
  EXPECT_EQ(folder.files(), before);
  EXPECT_EQ(run({"convert", "in", "-o", "out"}).status, 1);
  EXPECT_EQ(folder.files().size(), before.size() + 2);
}

TEST_F(ConvertTables, WrongUsageSaysWhatToDo) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"convert", "in", "-o", "x.parquet"}, "python -m relz in -o x.parquet"},
      {{"convert", "in", "-o=x.PARQUET"}, "python -m relz in -o x.PARQUET"},
      {{"convert", "in", "-o", "x.parquet/"}, "is a folder"},
      {{"convert", "in/a.dbc", "-o", "x.xlsx"}, ".csv"},
      {{"convert", "in", "-o", "x.xlsx"}, ".csv"},
      {{"convert", "in/a.dbc", "--columns", "CDI"}, "nearest are CID"},
      {{"convert", "in/a.dbc", "--where", "CID"}, "COLUMN=A"},
      {{"convert", "in/a.dbc", "--type", "CID=years"}, "age"},
      {{"convert", "in/a.dbc", "--encoding", "x"}, "cp850"}};
  for (const auto& [words, advice] : cases) {
    const Outcome outcome = run(words);
    EXPECT_TRUE(outcome.status == 2 && outcome.complained(advice)) << outcome;
  }
}

TEST_F(ConvertTables, InfoNamesTheEncodingThatConvertUses) {
  EXPECT_TRUE(run({"info", "in/a.dbc"}).printed("cp850"));
  folder.write("accents.dbf", three_wide("ORG\xC7O", {"SUL"}));
  EXPECT_TRUE(run({"info", "accents.dbf"}).printed("ORG\xC3\x83O"));
}

}  // namespace
}  // namespace relz::test
