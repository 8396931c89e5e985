#include "cli/convert_tables.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "cli/format_names.hpp"
#include "cli/frame/wording.hpp"

namespace relz::cli {
namespace {

void append_names(std::vector<std::string>& names, std::string_view list) {
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    std::string name(list.substr(start, end - start));
    name.erase(name.find_last_not_of(' ') + 1).erase(0, name.find_first_not_of(' '));
    if (name.empty()) throw_usage("--columns takes names with commas between them, and one is blank");
    names.push_back(std::move(name));
    start = end + 1;
  }
}

// CSV under one of these names would only fail later, in another program.
void refuse_other_formats(const Batch& batch) {
  const std::filesystem::path output = to_path(batch.output.value_or(""));
  if (std::error_code ignored; std::filesystem::is_directory(output, ignored)) return;
  const std::string extension = extension_of(output);
  if (extension == ".dbf") throw_usage("convert writes a table as CSV; for a DBF use relz decompress");
  for (const std::string_view other :
       {".xlsx", ".xls", ".ods", ".tsv", ".json", ".png", ".arrow", ".feather", ".dbc", ".gz", ".zip", ".paa",
        ".pbo", ".cpp", ".jpg", ".xml", ".pdf", ".package", ".stbl"}) {
    if (extension == other)
      throw_usage("there is no such conversion: a table converts to CSV or Parquet, not to " + extension +
                  "; name a .csv file");
  }
}

}  // namespace

void TableConversion::declare(Options& options) {
  options.texts("--columns", "A,B", columns_, "tables: the columns wanted, in order");
  options.texts("--where", "FILTER", filters_,
                "tables: keep the rows where COL=A, COL=A,B, COL!=A, COL^=PREFIX, COL=LOW..HIGH or COL>=LOW "
                "(also >, <, <=); put it in double quotes, and give it again to narrow further");
  options.texts("--type", "COL=KIND", types_,
                "tables: read a column as text, integer, number, date or age (years, from the coded ages of "
                "SIM, SINAN and SIH), before the filters");
  options.text("--def", "FILE", definition_, "tables: a TabWin .DEF, or a ZIP that holds one, for --label");
  options.texts(
      "--label", "NAME", options_.labels,
      "tables: add a column of labels: a variable of --def, which relz info lists, or COL=FILE.CNV");
  options.text("--encoding", "E", encoding_,
               "tables: cp1252, cp850, cp437, cp860, latin-1 or utf-8; by default found from the text");
  options.number(
      "--limit", [this](std::uint64_t rows) { options_.limit = rows; },
      "tables: the most rows in an output file");
  options.text("--source-column", "NAME", source_column_,
               "tables: add a column with the name of each row's file");
  options.flag("--all-text", options_.all_text,
               "tables: treat every column as text, so that dates too stay as stored");
  options.flag("--strict", options_.strict, "tables: fail on a value that does not fit its type");
}

bool TableConversion::has_options() const {
  return !columns_.empty() || !filters_.empty() || encoding_ || source_column_ || options_.limit ||
         options_.all_text || options_.strict || !types_.empty() || definition_ || !options_.labels.empty();
}

void TableConversion::prepare(const Batch& batch) {
  refuse_other_formats(batch);
  for (const std::string& list : columns_) append_names(options_.columns, list);
  for (const std::string& expression : filters_) {
    for (Filter& filter : Filter::parse(expression)) options_.where.push_back(std::move(filter));
  }
  for (const std::string& expression : types_) options_.types.push_back(TypeChoice::parse(expression));
  if (definition_) options_.definition = to_path(*definition_);
  if (encoding_) options_.encoding = parse_encoding(*encoding_);
  options_.source_column = source_column_.value_or("");
}

Table TableConversion::open(const Task& task) const {
  return Table::of({task.inputs.begin(), task.inputs.end()}, options_, task.context);
}

void TableConversion::convert(Task& task, const CsvOptions& csv) const {
  const Table table = open(task);
  OutputFile output = task.open_output(Written::text);
  RowCounts counts;
  const std::uint64_t rows = table.write_csv(output, csv, task.context, counts);
  const std::uint64_t size = output.size();
  output.commit();
  task.set("rows", rows);
  task.set("rows_read", counts.read);
  task.set("columns", std::uint64_t{table.columns().size()});
  const bool filtered = !options_.where.empty();
  const std::string kept =
      (filtered || rows != counts.read ? std::to_string(rows) + " of " : "") + counted(counts.read, "row");
  task.report_written(table.input_size(), size, kept);
  if (filtered && task.to_standard_output) task.report.aside = "kept " + kept;
}

}  // namespace relz::cli
