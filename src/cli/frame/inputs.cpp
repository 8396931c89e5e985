#include "cli/frame/inputs.hpp"

#include <algorithm>
#include <utility>

#include "cli/frame/wording.hpp"
#include "relz/outputs.hpp"

namespace relz::cli {
namespace {

namespace fs = std::filesystem;

/// Many programs take their output as the last word. Were it read as an input, the others' results would
/// appear under names that nobody asked for.
void refuse_output_without_option(const Batch& batch, const std::vector<Input>& inputs) {
  if (batch.output || !batch.output_name || batch.paths.size() < 2 || inputs.size() < 2) return;
  const Input& first = inputs.front();
  const Input& last = inputs.back();
  if (last.name != batch.paths.back() || first.error || (last.format && !last.error && !batch.tables)) return;
  const auto extension = [](const std::string& name) {
    return lower_case(to_utf8(to_path(name).extension()));
  };
  const std::string wanted = extension(last.name);
  const bool as_result = !wanted.empty() && wanted == extension(batch.output_name(first));
  const bool as_no_input = last.error && batch.detect && (!wanted.empty() || last.file_name.empty()) &&
                           !detect(Source::view({}, last.name));
  if (wanted == extension(first.file_name) || !(as_result || as_no_input)) return;
  throw_usage(last.name + " looks like the output, and would be read as an input; write -o " + last.name);
}

}  // namespace

std::vector<Location> locations_of(const std::vector<std::string>& words) {
  if (std::count(words.begin(), words.end(), "-") > 1) throw_usage("standard input can be read only once");
  std::vector<Location> locations;
  locations.reserve(words.size());
  for (const std::string& word : words) {
    locations.push_back(word == "-" ? Location(Source::standard_input()) : to_path(word));
  }
  return locations;
}

BatchInputs inputs_of(const Batch& batch, const Settings& settings) {
  BatchInputs result;
  if (std::error_code unknown; !batch.search_folders && batch.paths.size() == 1 &&
                               fs::is_directory(to_path(batch.paths[0]), unknown)) {
    result.inputs.push_back({{to_path(batch.paths[0]), batch.paths[0]}});
    return result;
  }
  const SearchOptions options{.wants = [&batch](const relz::Input& input) { return batch.wants({input}); },
                              .detect = batch.detect,
                              .zips = batch.zips,
                              .changes_files = batch.target == Batch::Target::input,
                              .skip_twins = batch.skip_twins,
                              .keep_look_ups = batch.keep_look_ups};
  const Context context{settings.threads, settings.limits,
                        [&result](const Warning& warning) { result.warnings.push_back(warning); }};
  const std::vector<Location> locations = locations_of(batch.paths);
  FoundInputs found =
      batch.tables ? find_tables(locations, options, context) : find_inputs(locations, options, context);
  for (relz::Input& input : found.inputs) {
    if (input.path.empty() && input.kept && !input.subfolder) input.file_name = "stdin";
  }
  for (std::string& name : distinct_names(found.inputs)) {
    result.inputs.push_back({std::move(found.inputs[result.inputs.size()]), std::move(name)});
  }
  result.skipped = found.skipped;
  result.many = found.many;
  refuse_output_without_option(batch, result.inputs);
  return result;
}

}  // namespace relz::cli
