#include <gtest/gtest.h>

#include "base/text.hpp"
#include "support/failure.hpp"
#include "table/tables.hpp"

namespace relz::test {
namespace {

constexpr std::uint8_t kSaysCp850 = 0x02;
constexpr std::uint8_t kSaysCp1252 = 0x58;

std::string read_as(const std::string& stored, std::uint8_t code_page, const TableOptions& options = {}) {
  MadeTable table = one_column('C', 40, 0, {stored});
  table.code_page = code_page;
  return read_arrow({table.source()}, options).rows.at(0);
}

/// For text that has no characters beyond those of both code pages.
std::string stored_in(Encoding encoding, std::string_view text) {
  std::string stored;
  for (; !text.empty(); text.remove_prefix(first_character(text).length)) {
    for (unsigned byte = 0; byte < 256; ++byte) {
      std::string character;
      append_text(character, Bytes{static_cast<std::uint8_t>(byte)}, encoding);
      if (text.starts_with(character)) stored += static_cast<char>(byte);
    }
  }
  return stored;
}

TEST(TableEncoding, PortugueseOverrulesTheCodePageByte) {
  EXPECT_EQ(read_as("V\xD6NCULO N\xC7O", kSaysCp1252), "VÍNCULO NÃO");
  for (const char* text : {"SÃO PAULO", "NÃO", "CONCEIÇÃO", "ÓBITO", "SAÚDE", "São José", "Piauí", "GOIÁS",
                           "AÇÕES", "CRÔNICA", "pré-termo", "resistente à penicilina", "Nº 878", "9ª", "Água",
                           "Câncer", "TRÊS", "CABEÇA", "Maceió"}) {
    for (const std::uint8_t code_page : {kSaysCp850, kSaysCp1252}) {
      EXPECT_EQ(read_as(stored_in(Encoding::cp850, text), code_page), text);
      EXPECT_EQ(read_as(stored_in(Encoding::cp1252, text), code_page), text);
      EXPECT_EQ(read_as(text, code_page), text);
    }
  }
}

TEST(TableEncoding, BytesThatAreNoWordsFollowTheCodePageByte) {
  EXPECT_EQ(read_as("{|\x80\x81\x82}", kSaysCp850), "{|Çüé}");
  EXPECT_EQ(read_as("{|\x80\x81\x82}", kSaysCp1252), "{|€\u0081‚}");
  EXPECT_EQ(read_as("{|\x80\x81\x82}", 0), "{|€\u0081‚}");
}

TEST(TableEncoding, GarbledTextFollowsTheCodePageByte) {
  EXPECT_EQ(read_as("RA\xC3+O LA\xC3+O TA\xC3+O M\xB5S", kSaysCp1252), "RAÃ+O LAÃ+O TAÃ+O MµS");
}

TEST(TableEncoding, TheOptionOverrulesBoth) {
  EXPECT_EQ(read_as("V\xD6NCULO N\xC7O", kSaysCp850, {.encoding = parse_encoding("Windows-1252")}),
            "VÖNCULO NÇO");
  EXPECT_EQ(parse_encoding("ISO-8859-1"), Encoding::latin1);
  EXPECT_TRUE(fails_with(ErrorCode::bad_argument, "cp850", [] { parse_encoding("klingon"); }));
}

TEST(TableEncoding, EveryByteOfEveryEncodingGivesValidText) {
  Bytes all;
  for (unsigned byte = 0; byte < 256; ++byte) all.push_back(static_cast<std::uint8_t>(byte));
  for (const char* name : {"cp1252", "cp850", "cp437", "cp860", "latin-1", "utf-8"}) {
    std::string text;
    append_text(text, all, parse_encoding(name));
    EXPECT_TRUE(is_utf8(text)) << name;
    EXPECT_EQ(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }), 256)
        << name;
    EXPECT_STREQ(to_string(parse_encoding(name)), name);
  }
}

TEST(TableEncoding, TheFirstAccentsDecideWhateverIsChosen) {
  MadeTable table{{{"ID", 'C', 1}, {"HINT", 'C', 8}, {"MARK", 'C', 8}},
                  std::vector<Lines>(40'000, {"0", "", ""}),
                  kSaysCp1252};
  table.rows[20'000] = {"1", "V\xD6NCULO", ""};
  table.rows.back() = {"2", "", "Jos\xE9"};
  const TableOptions options{.columns = {"MARK"}, .where = Filter::parse("ID=2")};
  EXPECT_EQ(read_arrow({table.source()}, options).rows, Lines{"JosÚ"});
  EXPECT_EQ(read_csv({table.source()}, options), "MARK\r\nJosÚ\r\n");
}

TEST(TableEncoding, ACodePageThatIsNotSupportedIsNamed) {
  MadeTable table = one_column('C', 4, 0, {"\xCC\xE8\xF0"});
  table.code_page = 0xC9;
  EXPECT_PRED2(mentions_all, read_arrow({table.source()}).warnings.at(0), Lines{"cp1251"});
}

}  // namespace
}  // namespace relz::test
