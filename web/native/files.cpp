// Jobs that take a file of any kind, or a stream.
#include <variant>

#include "jobs.hpp"
#include "relz/outputs.hpp"
#include "relz/stream.hpp"

namespace relz::web {
namespace {

Json facts_of(const std::vector<Description::Fact>& facts) {
  Json pairs = Json::array();
  for (const Description::Fact& fact : facts) {
    pairs.push_back(
        Json::array({fact.name, std::visit([](const auto& value) { return Json(value); }, fact.value)}));
  }
  return pairs;
}

}  // namespace

Json describe_file(Job& job) {
  const Input input = job.input();
  const Description description = describe(input.open(), job.context());
  Json lists = Json::array();
  for (const Description::List& list : description.lists) {
    Json rows = Json::array();
    for (const std::vector<Description::Fact>& row : list.rows) rows.push_back(facts_of(row));
    lists.push_back({{"name", list.name}, {"rows", std::move(rows)}});
  }
  return {{"facts", facts_of(description.facts)},
          {"lists", std::move(lists)},
          {"decompresses", can(description.format, Ability::decompress)}};
}

Json verify_file(Job& job) {
  const Input input = job.input();
  job.expect(input.size);
  return {{"errors", notices_of(verify(input.open(), job.context()))}};
}

Json decompress_files(Job& job) {
  const std::vector<Input> inputs = find_inputs(job.locations("names")).inputs;
  std::uint64_t total = 0;
  for (const Input& input : inputs) {
    if (input.error) throw Error(*input.error);
    total += input.size;
  }
  job.expect(total);
  if (inputs.size() == 1) {
    Download output;
    decompress_stream(inputs[0].open(), output, {}, job.context());
    return {{"output", Download::named(decompressed_name(inputs[0].file_name, inputs[0].format))}};
  }
  const std::filesystem::path folder = output_path("files");
  OutputPlan plan({.output = folder, .many = true});
  for (Input input : inputs) {
    // Files of one name may come from several folders. A member's own folders are not fit for a path.
    const bool is_member = input.name != to_utf8(input.path);
    input.subfolder = is_member ? input.path.parent_path() / input.path.stem() : input.path.parent_path();
    const std::filesystem::path place =
        plan.place_for(input, decompressed_name(input.file_name, input.format));
    plan.make_way(place);
    OutputFile output(place, Overwrite::no);
    decompress_stream(input.open(), output, {}, job.context());
    output.commit();
  }
  return {{"output", output_of(folder, job.request().at("stem").get<std::string>() + ".zip")}};
}

Json compress_table(Job& job) {
  const Input input = job.input();
  job.expect(input.size);
  const std::filesystem::path path = output_path(compressed_name(input.file_name));
  OutputFile output(path, Overwrite::no);
  compress_stream(input.open(), output, {}, job.context());
  output.commit();
  return {{"output", output_of(path)}};
}

}  // namespace relz::web
