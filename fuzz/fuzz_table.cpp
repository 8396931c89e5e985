// The table reader, to CSV and to Arrow.
#include "base/text.hpp"
#include "checks.hpp"
#include "relz/table.hpp"

using namespace relz;

namespace {

/// Nothing if the stream ends in an error.
std::optional<std::uint64_t> count_arrow_rows(const Table& table) {
  ArrowArrayStream stream{};
  table.export_stream(&stream, fuzz::small_context());
  std::optional<std::uint64_t> rows = 0;
  for (ArrowArray batch{}; rows; batch.release(&batch)) {
    if (stream.get_next(&stream, &batch) != 0) rows.reset();
    if (!rows || batch.release == nullptr) break;
    *rows += static_cast<std::uint64_t>(batch.length);
  }
  stream.release(&stream);
  return rows;
}

TableOptions options_for(unsigned choice, const Table& plain) {
  TableOptions options{.all_text = (choice & 1) != 0, .exact_decimals = (choice & 2) != 0};
  if ((choice & 4) != 0 && !plain.columns().empty()) {
    const Column& column = plain.columns()[choice / 32 % plain.columns().size()];
    options.where = {
        {column.name, Filter::Test::greater, {column.type == ColumnType::date ? "2001-02-03" : "1"}}};
    options.where[0].as_meant = choice / 32 % 2 != 0;
    if (choice / 32 >= 4) options.where[0].test = Filter::Test::none_of;
    options.columns = {plain.columns().back().name};
  }
  if ((choice & 7) == 3 && !plain.columns().empty()) {
    options.types = {{plain.columns()[0].name, static_cast<TypeChoice::Kind>(choice / 32 % 5)}};
  }
  return options;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteView input(data, size);
  const unsigned choice = fuzz::take_choice(input);
  const Context& context = fuzz::small_context();
  std::vector<TableInput> inputs = {Source::view(input, "a.dbf")};
  // The second half is a table of its own, whose columns are joined with those of the first.
  if ((choice & 8) != 0)
    inputs = {Source::view(input.first(input.size() / 2)), Source::view(input.subspan(input.size() / 2))};
  std::optional<Table> table;
  if (!fuzz::succeeds(
          [&] { table.emplace(inputs, options_for(choice, Table(inputs, {}, context)), context); }))
    return 0;

  std::optional<std::uint64_t> arrow_rows = count_arrow_rows(*table);
  for (int restarts = 0; std::optional<Table> wider = table->widened(); ++restarts) {
    fuzz::require(!arrow_rows && restarts < 100, "only a failed read is repeated, and not for ever");
    table = wider;
    arrow_rows = count_arrow_rows(*table);
  }
  if (arrow_rows && !table->columns().empty()) {
    const Selection part{.columns = {table->columns().back().name},
                         .text = static_cast<TextLayout>(size % 4)};
    fuzz::succeeds([&] {
      const std::optional<std::uint64_t> part_rows = count_arrow_rows(table->select(part));
      fuzz::require(part_rows == arrow_rows, "one column, in any layout, has the rows of them all");
    });
  }
  MemorySink csv;
  std::uint64_t rows = 0;
  if (!fuzz::succeeds([&] { rows = table->write_csv(csv, {.excel = (choice & 16) != 0}, context); }))
    return 0;
  fuzz::require(is_utf8(as_text(csv.take())), "CSV is valid UTF-8");
  fuzz::require(!arrow_rows || arrow_rows == rows, "CSV and Arrow have the same rows");
  return 0;
}
