#include <array>
#include <utility>

#include "first_rows.hpp"
#include "jobs.hpp"
#include "relz/table.hpp"

namespace relz::web {
namespace {

/// The fields are the command's options, in its own syntax.
Table table_of(Job& job) {
  const Json& request = job.request();
  const auto texts = [&](const char* field) { return request.at(field).get<std::vector<std::string>>(); };
  TableOptions options{.columns = texts("columns"), .labels = texts("labels")};
  for (const Json& condition : request.at("where")) {
    // The name goes in afterwards, as it may hold the very signs of a filter.
    for (Filter& filter : Filter::parse("COLUMN" + condition.at("test").get<std::string>())) {
      filter.column = condition.at("column");
      options.where.push_back(std::move(filter));
    }
  }
  for (const std::string& expression : texts("types")) options.types.push_back(TypeChoice::parse(expression));
  options.definition = to_path(request.value("definition", ""));
  options.source_column = request.value("source_column", "");
  if (request.contains("encoding")) options.encoding = parse_encoding(request.value("encoding", ""));
  Table table(job.locations("names"), std::move(options), job.context());
  job.expect(table.input_size());
  return table;
}

Json columns_of(const Table& table) {
  constexpr std::array kTypes = {"text", "integer", "number",    "number",
                                 "date", "logical", "timestamp", "label"};
  Json columns = Json::array();
  for (const Column& column : table.columns()) {
    columns.push_back({{"name", column.name},
                       {"type", kTypes.at(static_cast<std::size_t>(column.type))},
                       {"categories", column.categories}});
  }
  return columns;
}

}  // namespace

Json list_columns(Job& job) { return columns_of(table_of(job)); }

Json scan_table(Job& job) {
  const Table table = table_of(job);
  post("columns", columns_of(table));
  FirstRows first(job.request().at("rows").get<std::size_t>() + 1);
  RowCounts counts;
  table.write_csv(first, {.formula_guard = false}, job.context(), counts);
  return {{"kept", counts.kept}, {"read", counts.read}};
}

Json save_csv(Job& job) {
  const Table table = table_of(job);
  const std::vector<Input>& inputs = table.inputs();
  const std::string stem = job.request().at("stem");
  const std::string name =
      inputs.size() == 1 ? with_extension(inputs.front().file_name, ".csv") : stem + ".csv";
  const CsvOptions options{job.request().at("excel"), job.request().at("formula_guard")};
  Download output;
  const std::uint64_t rows = table.write_csv(output, options, job.context());
  return {{"output", Download::named(name)}, {"rows", rows}};
}

}  // namespace relz::web
