// Extracting several archives. It is here because it searches for them.
#include "archive/scan/extract_blocks.hpp"
#include "base/text.hpp"
#include "relz/folder.hpp"
#include "relz/outputs.hpp"

namespace relz {

bool can_extract(const Input& input) {
  if (!input.format || !input.is(Format::Kind::archive)) return false;
  return !can(*input.format, Ability::underlie) ||
         extension_hint(input.file_name) == "." + input.format->name;
}

std::vector<Extracted> extract_all(const std::vector<Location>& archives, const std::filesystem::path& folder,
                                   const ExtractOptions& options, const Context& context) {
  std::vector<Extracted> results;
  if (options.scan) scan::check_options(options);
  const auto wants = [&options](const Input& input) { return options.scan || can_extract(input); };
  const std::vector<Input> inputs =
      find_inputs(archives, {.wants = wants, .detect = !options.scan}, context).inputs;
  const std::vector<std::string> names = distinct_names(inputs);
  OutputPlan plan({.kind = OutputPlan::Kind::folders, .output = folder, .many = true});
  for (const Input& input : inputs) plan.protect(input);
  // What the caller throws to stop the work is no fault of an archive.
  bool stopped = false;
  Context watched = context;
  watched.on_progress = [&](std::uint64_t bytes) {
    stopped = true;
    context.advance(bytes);
    stopped = false;
  };
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const Input& input = inputs[index];
    try {
      if (input.error) throw Error(*input.error);
      if (options.scan) {
        const std::filesystem::path place = plan.place_for(input, extraction_name(names[index]));
        results.push_back(extract(input.open(), place, options, watched));
        continue;
      }
      const Archive archive = Archive::open(input.open(), watched);
      ExtractOptions own = options;
      std::erase_if(own.patterns, [&](const std::string& pattern) { return !archive.matches(pattern); });
      if (own.patterns.empty() && !options.patterns.empty()) continue;
      const std::filesystem::path place =
          options.by_prefix ? folder : plan.place_for(input, extraction_name(names[index]));
      results.push_back(extract(archive, place, own, watched));
    } catch (const Error& error) {
      if (stopped) throw;
      if (options.scan && input.subfolder && error.code() == ErrorCode::unknown_format) continue;
      results.emplace_back().errors.push_back(error.within({input.name}));
    }
  }
  if (results.empty() && options.scan) throw Error(ErrorCode::unknown_format, "the scan found no LZSS block");
  if (results.empty()) {
    throw Error(ErrorCode::bad_argument, options.patterns.empty()
                                             ? "found no archive"
                                             : "found no archive in which a pattern matches");
  }
  return results;
}

}  // namespace relz
