#include "relz/outputs.hpp"

#include <cstddef>
#include <mutex>
#include <system_error>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/text.hpp"
#include "io/system.hpp"

namespace relz {
namespace {

bool output_names_folder(const std::filesystem::path& output) {
  return !output.has_filename() || os::type_of(output) == std::filesystem::file_type::directory;
}

}  // namespace

std::vector<std::string> distinct_names(const std::vector<Input>& inputs) {
  std::unordered_map<std::string, std::size_t> first_with_stem;
  std::vector<bool> has_namesake(inputs.size());
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const std::filesystem::path own = to_path(inputs[index].file_name);
    const std::string stem = ascii_lower(to_utf8(inputs[index].path.parent_path() / own.stem()));
    const std::size_t first = first_with_stem.emplace(stem, index).first->second;
    if (to_path(inputs[first].file_name).extension() != own.extension()) {
      has_namesake[first] = has_namesake[index] = true;
    }
  }
  std::vector<std::string> names;
  names.reserve(inputs.size());
  for (const Input& input : inputs) {
    const std::filesystem::path own = to_path(input.file_name);
    const std::string extension = to_utf8(own.extension());
    const bool marked = has_namesake[names.size()] && !extension.empty();
    names.push_back(marked ? concat(to_utf8(own.stem()), "_", extension.substr(1), extension)
                           : input.file_name);
  }
  return names;
}

struct OutputPlan::State {
  using Path = std::filesystem::path;

  std::string identity(const Path& given) {
    Path path = given;
    try {
      path = follow_links(given);
    } catch (const Error&) {
      // Opening it will say what is wrong.
    }
    const Path folder = path.has_parent_path() ? path.parent_path() : ".";
    Path& real = real_folders[to_utf8(folder)];
    if (real.empty()) real = os::real_path(folder);
    return os::path_identity(real / path.filename());
  }

  Path choose(const Input& input, const std::string& name) const {
    if (options.kind == Kind::in_place) {
      if (!input.kept) return input.path;
      throw Error(ErrorCode::bad_argument, "a pipe cannot be changed in place; name the result with -o");
    }
    if (options.standard_output) return {};
    if (options.output) {
      return into_folder ? *options.output / input.subfolder.value_or(Path()) / to_path(name)
                         : *options.output;
    }
    if (input.path.empty() && options.kind == Kind::files) return {};
    return input.path.parent_path() / to_path(name);
  }

  // An OutputFile knows only the inputs of one result, and this knows those of the whole job.
  void refuse_if_input(const Path& output) {
    if (!output.empty() && input_identities.contains(identity(output))) {
      throw Error(ErrorCode::exists,
                  "the output " + to_utf8(output) + " is also an input; name another with -o");
    }
  }

  Options options{};
  bool into_folder = false;
  std::unordered_set<std::string> input_identities{};
  /// The name of the input that each output comes from.
  std::unordered_map<std::string, std::string> claimed{};
  std::unordered_map<std::string, Path> real_folders{};
  std::mutex mutex{};
  std::vector<Path> made{};
};

OutputPlan::OutputPlan(Options options) : state_(std::make_unique<State>()) {
  if (options.output && (options.kind == Kind::files || options.kind == Kind::folders)) {
    const std::filesystem::path& output = *options.output;
    state_->into_folder = options.many || (options.kind == Kind::files && output_names_folder(output));
    if (state_->into_folder && options.standard_output) {
      throw Error(ErrorCode::bad_argument,
                  "several results cannot share standard output; name a folder with -o");
    }
    std::error_code ignored;
    if (state_->into_folder && std::filesystem::exists(output, ignored) && !output_names_folder(output)) {
      throw Error(ErrorCode::bad_argument,
                  "with several inputs -o names a folder, but " + to_utf8(output) + " is a file");
    }
  }
  state_->options = std::move(options);
}

OutputPlan::~OutputPlan() {
  std::error_code not_empty;
  for (auto folder = state_->made.rbegin(); folder != state_->made.rend(); ++folder) {
    std::filesystem::remove(*folder, not_empty);
  }
}

void OutputPlan::protect(const Input& input) {
  if (state_->options.kind == Kind::in_place || input.path.empty() || input.error) return;
  state_->input_identities.insert(state_->identity(input.path));
}

std::filesystem::path OutputPlan::place_for(const Input& input, const std::string& name) {
  std::filesystem::path output = state_->choose(input, name);
  state_->refuse_if_input(output);
  const auto claim = state_->claimed.emplace(state_->identity(output), input.name);
  if (!claim.second) {
    throw Error(ErrorCode::exists, "its output, " + to_utf8(output) + ", is also that of " +
                                       claim.first->second + "; run the two apart");
  }
  return output;
}

std::filesystem::path OutputPlan::place_for_all() {
  std::filesystem::path output = state_->choose({}, {});
  state_->refuse_if_input(output);
  return output;
}

void OutputPlan::make_way(const std::filesystem::path& place) {
  if (!state_->into_folder) return;
  const std::lock_guard lock(state_->mutex);
  for (const std::filesystem::path& folder : os::missing_folders(place.parent_path())) {
    if (std::filesystem::create_directory(folder)) state_->made.push_back(folder);
  }
}

}  // namespace relz
