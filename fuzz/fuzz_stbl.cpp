// String tables, as resources and as JSON.
#include "base/text.hpp"
#include "checks.hpp"
#include "relz/strings.hpp"

using namespace relz;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::vector<StringTable> tables;
  const Source source = Source::view({data, size});
  is_string_file(source);
  if (!fuzz::succeeds([&] { tables = read_string_tables(source, fuzz::small_context()); })) return 0;
  fuzz::require(is_utf8(to_csv(tables)), "CSV is valid UTF-8");
  const std::string json = to_json(tables);
  fuzz::require(read_string_tables(Source::view(as_bytes(json))) == tables, "JSON keeps everything");
  for (const StringTable& table : tables) {
    Bytes resource;
    if (!fuzz::succeeds([&] { resource = to_bytes(table); })) continue;
    fuzz::require(to_bytes(parse_string_table(resource)) == resource,
                  "a resource reads back as it was written");
  }
  return 0;
}
