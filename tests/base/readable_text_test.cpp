#include <gtest/gtest.h>

#include <string_view>

#include "base/text.hpp"
#include "relz/encoding.hpp"

namespace relz::test {
namespace {

using namespace std::string_view_literals;

TEST(ReadableText, TakesWhatEditorsSave) {
  for (const std::string_view saved :
       {"ação\r\n"sv,
        "\xEF\xBB\xBF"
        "ação\r\n"sv,
        "a\xE7\xE3o\r\n"sv, "a\xE7\xE3o\r\n\0\0"sv, "\xFF\xFE\x61\0\xE7\0\xE3\0o\0\r\0\n\0"sv,
        "\0a\0\xE7\0\xE3\0o\0\r\0\n"sv}) {
    EXPECT_EQ(readable_text(as_bytes(saved)), "ação\r\n");
  }
  EXPECT_EQ(readable_text({}), "");
}

TEST(ReadableText, RefusesBinaryData) {
  for (const std::string_view data :
       {"DBPF\x02\0\0\0x"sv, "\0\0\0\0"sv, "\x1B[2J"sv, "\0raP\x88\x99\xAA\xBB"sv}) {
    EXPECT_EQ(readable_text(as_bytes(data)), std::nullopt);
  }
}

}  // namespace
}  // namespace relz::test
