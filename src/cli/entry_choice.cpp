#include "cli/entry_choice.hpp"

#include <algorithm>
#include <system_error>

#include "cli/archives.hpp"
#include "cli/format_names.hpp"
#include "cli/frame/wording.hpp"
#include "relz/folder.hpp"

namespace relz::cli {

void EntryChoice::declare(Options& options) {
  options.operand("ARCHIVE", path_);
  options.operands("PATTERN", patterns_, Operand::Count::any);
  options.choice("--format", "F", format_, formats_of_kind(Format::Kind::archive),
                 "read as this, whatever it looks like");
}

std::vector<relz::Input> EntryChoice::archives_at(const std::string& path) const {
  // A pipe can be read only once.
  std::error_code ignored;
  if (path == "-" || std::filesystem::is_other(to_path(path), ignored)) return {};
  std::vector<relz::Input> inputs =
      find_inputs({to_path(path)}, {.wants = [this](const relz::Input& input) { return is_archive(input); }})
          .inputs;
  std::erase_if(inputs,
                [](const relz::Input& input) { return input.error || !input.is(Format::Kind::archive); });
  return inputs;
}

void EntryChoice::take_more_archives() {
  for (const std::string& operand : patterns_) {
    if (!archives_at(operand).empty()) more_paths_.push_back(operand);
  }
  if (more_paths_.empty()) return;
  std::error_code ignored;
  if (path_ == "-" || std::filesystem::is_other(to_path(path_), ignored)) return more_paths_.clear();
  for (const relz::Input& input : archives_at(path_)) {
    try {
      const Archive archive = Archive::open(input.open());
      std::erase_if(more_paths_, [&](const std::string& path) { return archive.matches(path); });
    } catch (const Error&) {
      // Its own task will say what is wrong with it.
      continue;
    }
  }
  std::erase_if(patterns_, [this](const std::string& operand) {
    return std::find(more_paths_.begin(), more_paths_.end(), operand) != more_paths_.end();
  });
}

Batch EntryChoice::batch() const {
  Batch batch{.paths = {path_}, .wants = [this](const Input& input) { return wants(input); }};
  batch.paths.insert(batch.paths.end(), more_paths_.begin(), more_paths_.end());
  return batch;
}

Batch EntryChoice::batch_of_any_files() const {
  Batch batch{.paths = {path_}, .wants = [](const Input&) { return true; }, .detect = false};
  batch.paths.insert(batch.paths.end(), patterns_.begin(), patterns_.end());
  return batch;
}

Archive EntryChoice::open(const Task& task) const { return open_archive(task, format_); }

std::vector<std::string> EntryChoice::patterns_for(const Input& input, const Archive& archive) const {
  std::vector<std::string> patterns;
  for (const std::string& pattern : patterns_) {
    std::error_code ignored;
    if (archive.matches(pattern)) {
      patterns.push_back(pattern);
    } else if (!input.subfolder && more_paths_.empty()) {
      // A shell turns *.pbo into an archive and what look like patterns.
      const bool is_file = std::filesystem::is_regular_file(to_path(pattern), ignored);
      throw_usage("no entry matches " + pattern +
                  (is_file ? "; put a pattern in quotes, and for several archives name their folder" : ""));
    }
  }
  if (patterns.empty() && !patterns_.empty() && !input.subfolder) {
    throw Error(ErrorCode::bad_argument, "no entry matches " + join(patterns_, " or "));
  }
  return patterns;
}

bool EntryChoice::is_archive(const relz::Input& input) const {
  return format_ ? input.format && input.format->name == *format_ : can_extract(input);
}

bool EntryChoice::wants(const Input& input) const {
  if (!is_archive(input)) return false;
  return patterns_.empty() || !patterns_for(input, Archive::open(input.open())).empty();
}

}  // namespace relz::cli
