// A TabWin kit keeps lists of labels as .dbf files, near the data. Their rows must not be counted as data.
#include <gtest/gtest.h>

#include "support/folder.hpp"
#include "table/tables.hpp"

namespace relz::test {
namespace {

class LookUps : public testing::Test {
 protected:
  LookUps() {
    folder.write("kit/RD.DEF", "ADADOS\\RD*.DBC\r\nLHospital, CNES, NAME, DBF\\HOSPITALS.DBF\r\n");
    folder.write("kit/DBF/HOSPITALS.DBF", hospitals.dbf());
  }

  static MadeTable stays(std::size_t columns, std::size_t rows) {
    MadeTable table{{{"CNES"}}};
    while (table.fields.size() < columns) table.fields.push_back({"C" + std::to_string(table.fields.size())});
    table.rows.assign(rows, Lines(columns, "1"));
    return table;
  }

  Reading read(const Lines& names) const {
    std::vector<TableInput> inputs;
    inputs.reserve(names.size());
    for (const std::string& name : names) inputs.emplace_back(folder / name);
    return read_arrow(std::move(inputs));
  }

  MadeTable hospitals{{{"CNES"}, {"NAME"}}, std::vector<Lines>(100, {"1", "A"})};
  TempFolder folder;
};

TEST_F(LookUps, AreLeftOutOfAJoinWithOneWarning) {
  folder.write("kit/DADOS/RD24.dbc", stays(5, 3).dbc());
  folder.write("kit/UNUSED.DBF", hospitals.dbf());
  const Reading reading = read({"kit"});
  EXPECT_EQ(reading.rows.size(), 3U);
  ASSERT_EQ(reading.warnings.size(), 1U);
  EXPECT_TRUE(mentions_all(reading.warnings[0], {"HOSPITALS.DBF", "look-up", "1 more", "name it"}));
  EXPECT_EQ(find_tables({folder / "kit"}, {.keep_look_ups = true}).inputs.size(), 3U);
}

TEST_F(LookUps, AreToldFromDataInTheSameFolderByTheirColumns) {
  folder.write("kit/2024.dbc", stays(40, 3).dbc());
  folder.write("kit/1992.dbf", stays(9, 4).dbf());
  EXPECT_EQ(read({"kit"}).rows.size(), 7U);
}

TEST_F(LookUps, AreToldFromDbfDataByTheNameThatTheDefGives) {
  folder.write("kit/DADOS/rd24.dbf", stays(5, 3).dbf());
  folder.write("kit/DADOS/renamed.dbf", stays(5, 4).dbf());
  EXPECT_EQ(read({"kit"}).rows.size(), 7U);
}

TEST_F(LookUps, AreReadIfTheyAreNamedOrAlone) {
  EXPECT_EQ(read({"kit"}).rows.size(), 100U);
  EXPECT_EQ(read({"kit"}).warnings, Lines{});
  folder.write("kit/RD24.dbc", stays(5, 3).dbc());
  EXPECT_EQ(read({"kit/RD24.dbc", "kit/DBF/HOSPITALS.DBF"}).rows.size(), 103U);
}

TEST_F(LookUps, WithoutTheirKitAreJoinedWithAWarning) {
  folder.write("kit2/RD24.dbc", stays(40, 3).dbc());
  folder.write("kit2/HOSPITALS.DBF", hospitals.dbf());
  folder.write("kit2/RD92.dbc", stays(20, 4).dbc());
  const Reading reading = read({"kit2"});
  EXPECT_EQ(reading.rows.size(), 107U);
  ASSERT_EQ(reading.warnings.size(), 1U);
  EXPECT_TRUE(mentions_all(reading.warnings[0], {"HOSPITALS.DBF", "only 1 column"}));
  EXPECT_EQ(find_tables({folder / "kit", folder / "kit2"}).inputs.size(), 4U);
}

TEST_F(LookUps, AreTheOnesWarnedOfEvenIfTheyOutnumberTheData) {
  folder.write("RD24.dbc", stays(40, 3).dbc());
  hospitals.rows.pop_back();
  folder.write("kit/DBF/CLINICS.DBF", hospitals.dbf());
  const Reading reading = read({"RD24.dbc", "kit/DBF"});
  ASSERT_EQ(reading.warnings.size(), 1U);
  EXPECT_TRUE(mentions_all(reading.warnings[0], {"CLINICS.DBF: it shares only 1 column", "RD24.dbc, but"}));
}

}  // namespace
}  // namespace relz::test
