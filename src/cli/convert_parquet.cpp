#include "cli/convert_parquet.hpp"

#include <optional>
#include <string>
#include <utility>

#include "cli/format_names.hpp"
#include "cli/frame/wording.hpp"
#include "cli/host.hpp"

namespace relz::cli {

bool names_parquet(const Batch& batch) {
  const std::filesystem::path output = to_path(batch.output.value_or(""));
  const std::string extension = extension_of(output.has_filename() ? output : output.parent_path());
  return extension == ".parquet" || extension == ".pq";
}

void prepare_parquet(const Batch& batch, const Settings& settings) {
  const std::string output = batch.output.value_or("");
  const std::string remedy = "relz's Python package: python -m relz " +
                             (batch.paths.size() == 1 ? batch.paths[0] : "PATH...") + " -o " + output;
  std::error_code ignored;
  if (!to_path(output).has_filename() || std::filesystem::is_directory(to_path(output), ignored))
    throw_usage(output + " is a folder; one with a Parquet file for each table is written by " + remedy);
  if (settings.parquet == nullptr) throw_usage("Parquet is written by " + remedy);
  settings.parquet->prepare();
}

// A fraction far down a column of integers shows only as the rows are read. The work then starts again.
void convert_to_parquet(Task& task, Table table) {
  const std::vector<Warning> warnings = task.report.warnings;
  while (true) {
    OutputFile output = task.open_output();
    try {
      const std::uint64_t rows = task.settings.parquet->write(table, output, task.context);
      const std::uint64_t size = output.size();
      output.commit();
      task.set("rows", rows);
      task.set("columns", std::uint64_t{table.columns().size()});
      return task.report_written(table.input_size(), size, counted(rows, "row"));
    } catch (const Error&) {
      // What a pipe has taken cannot be taken back.
      std::optional<Table> wider = output.can_patch() ? table.widened() : std::nullopt;
      if (!wider) throw;
      table = std::move(*wider);
      task.report.warnings = warnings;
    }
  }
}

}  // namespace relz::cli
