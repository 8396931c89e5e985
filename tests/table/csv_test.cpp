#include <gtest/gtest.h>

#include "support/failure.hpp"
#include "table/tables.hpp"

namespace relz::test {
namespace {

MadeTable every_type() {
  return {{{"T", 'C', 8}, {"N", 'N', 8, 2}, {"D", 'D', 8}, {"L", 'L'}},
          {{"a;b", "-1.50", "20210930", "t"}, {"1.5", "****", "15/05/20", "?"}, {"", "7,5", "", ""}}};
}

TEST(TableCsv, ValuesAreWrittenAsStoredAndDatesAsIso) {
  Lines warnings;
  EXPECT_EQ(read_csv({every_type().source()}, {}, {}, &warnings),
            "T,N,D,L\r\na;b,-1.50,2021-09-30,t\r\n1.5,****,15/05/20,?\r\n,\"7,5\",,\r\n");
  EXPECT_EQ(warnings.size(), 2U);
  EXPECT_TRUE(
      fails_with(ErrorCode::corrupt, "****", [] { read_csv({every_type().source()}, {.strict = true}); }));
}

TEST(TableCsv, Excel) {
  EXPECT_EQ(read_csv({every_type().source()}, {}, {.excel = true}),
            "\xEF\xBB\xBFT;N;D;L\r\n\"a;b\";-1,50;2021-09-30;t\r\n1.5;****;15/05/20;?\r\n;7,5;;\r\n");
}

TEST(TableCsv, MoreRowsThanExcelOpensGetAWarning) {
  const std::vector<TableInput> inputs(1024, one_column('C', 1, 0, Lines(1024, "x")).source());
  Lines warnings;
  read_csv(inputs, {.limit = 1'048'575}, {.excel = true}, &warnings);
  EXPECT_EQ(warnings, Lines{});
  read_csv(inputs, {}, {.excel = true}, &warnings);
  EXPECT_PRED2(mentions_all, warnings.at(0), Lines{"first 1048575 of these 1048576 rows"});
}

TEST(TableCsv, ARowWhoseOnlyCellIsNullIsNotAnEmptyLine) {
  EXPECT_EQ(read_csv({one_column('C', 1, 0, {"x", ""}).source()}), "A\r\nx\r\n\"\"\r\n");
}

TEST(TableCsv, EachCharacterThatNeedsCareGetsIt) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"=1+1", "'=1+1"},  {"+55", "'+55"},      {"-A1", "'-A1"},      {"@SUM", "'@SUM"},
      {"\tx", "'\tx"},    {"\rx", "\"'\rx\""},  {"a\nb", "\"a\nb\""}, {"\"", "\"\"\"\""},
      {"a,b", "\"a,b\""}, {"-23.55", "-23.55"}, {"-", "-"},           {"a=b", "a=b"}};
  for (const auto& [stored, written] : cases) {
    EXPECT_EQ(read_csv({one_column('C', 6, 0, {stored}).source()}), "A\r\n" + written + "\r\n");
  }
}

TEST(TableCsv, TheGuardCoversNamesAndMisfitsAndIsCounted) {
  const MadeTable table{{{"=N", 'N', 4}}, {{"=A1"}, {"-5"}, {"@B"}}};
  Lines warnings;
  EXPECT_EQ(read_csv({table.source("+f")}, {.source_column = "F"}, {}, &warnings),
            "'=N,F\r\n'=A1,'+f\r\n-5,'+f\r\n'@B,'+f\r\n");
  ASSERT_EQ(warnings.size(), 4U);
  EXPECT_PRED2(mentions_all, warnings[2], (Lines{"2 values", "formula"}));
  EXPECT_EQ(read_csv({table.source()}, {}, {.formula_guard = false}), "=N\r\n=A1\r\n-5\r\n@B\r\n");
}

}  // namespace
}  // namespace relz::test
