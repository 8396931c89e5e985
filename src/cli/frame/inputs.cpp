#include "cli/frame/inputs.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "cli/frame/process.hpp"
#include "cli/frame/report.hpp"
#include "cli/frame/wording.hpp"
#include "cli/frame/workers.hpp"

namespace relz::cli {
namespace {

namespace fs = std::filesystem;

// Links to folders are not followed, as they can form a loop.
void search(const fs::path& folder, const fs::path& subfolder, FoundInputs& found) {
  std::vector<FolderEntry> entries;
  try {
    entries = read_folder(folder);
  } catch (const Error& error) {
    found.inputs.push_back({.path = folder, .name = to_utf8(folder), .error = error});
  }
  for (const FolderEntry& entry : entries) {
    const fs::path path = folder / entry.name;
    if (entry.kind == FolderEntry::Kind::folder && !entry.link) {
      search(path, subfolder / entry.name, found);
    } else if (entry.kind == FolderEntry::Kind::file) {
      found.inputs.push_back({path, to_utf8(path), subfolder});
    } else {
      ++found.skipped;
    }
  }
}

void add_path(const std::string& word, const Batch& batch, FoundInputs& found) {
  std::error_code ignored;
  const fs::path path = to_path(word);
  if (word == "-") {
    found.inputs.push_back({{}, "standard input"});
  } else if (batch.search_folders && fs::is_directory(path, ignored)) {
    found.many = true;
    search(path, {}, found);
  } else {
    found.inputs.push_back({path, word});
  }
}

/// False if the file is to be skipped.
bool inspect(Input& input, const Batch& batch, const Limits& limits) {
  try {
    std::error_code ignored;
    if (input.error || (!batch.search_folders && fs::is_directory(input.path, ignored))) return true;
    const Source source = input.path.empty() ? Source::standard_input() : Source::open(input.path);
    if (!input.subfolder && !fs::is_regular_file(input.path, ignored)) input.kept = source;
    input.size = source.size();
    if (batch.detect) input.format = detect(source, limits);
    return !input.subfolder || batch.wants(input);
  } catch (...) {
    input.error = current_error().within({input.name});
    return true;
  }
}

void mark_namesakes(std::vector<Input>& inputs) {
  std::unordered_map<std::string, Input*> first_with_stem;
  for (Input& input : inputs) {
    const std::string stem = lower_case(to_utf8(input.path.parent_path() / input.path.stem()));
    Input& first = *first_with_stem.emplace(stem, &input).first->second;
    if (first.path.extension() != input.path.extension()) first.has_namesake = input.has_namesake = true;
  }
}

}  // namespace

FoundInputs find_inputs(const Batch& batch, const Settings& settings) {
  if (std::count(batch.paths.begin(), batch.paths.end(), "-") > 1)
    throw_usage("standard input can be read only once");
  FoundInputs found;
  for (const std::string& word : batch.paths) {
    if (word.empty()) throw_usage("a path is empty");
    for (const std::string& match : expand_wildcards(word)) {
      add_path(match, batch, found);
      found.many = found.many || match != word || batch.paths.size() > 1;
    }
  }
  std::vector<Input> seen = std::exchange(found.inputs, {});
  std::vector<char> wanted(seen.size());
  share_out(seen.size(), settings.threads, [&](std::size_t index) {
    wanted[index] = static_cast<char>(inspect(seen[index], batch, settings.limits));
  });
  for (std::size_t index = 0; index < seen.size(); ++index) {
    if (wanted[index] != 0) found.inputs.push_back(std::move(seen[index]));
  }
  found.skipped += seen.size() - found.inputs.size();
  mark_namesakes(found.inputs);
  return found;
}

}  // namespace relz::cli
