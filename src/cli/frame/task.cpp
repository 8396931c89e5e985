#include "cli/frame/task.hpp"

#include <utility>

#include "cli/frame/wording.hpp"

namespace relz::cli {

OutputFile Task::open_output() const {
  return to_standard_output ? OutputFile::standard_output() : OutputFile(output, overwrite);
}

void Task::print(std::string_view line) {
  if (!settings.json) (report.text += printable(line)) += '\n';
}

void Task::status(std::string_view line) {
  if (!settings.quiet && !to_standard_output) print(line);
}

void Task::set(std::string name, Value value) {
  if (settings.json) report.fields.push_back({std::move(name), std::move(value)});
}

void Task::report_written(std::uint64_t input_size, std::uint64_t output_size) {
  set("output", output_name());
  set("input_size", input_size);
  set("output_size", output_size);
  status((inputs.size() == 1 ? input().name : counted(inputs.size(), "file")) + " -> " + output_name() +
         " (" + human_size(input_size) + " -> " + human_size(output_size) + ")");
}

void Task::fail(const Error& error) { report.errors.push_back(error.within({report.path})); }

}  // namespace relz::cli
