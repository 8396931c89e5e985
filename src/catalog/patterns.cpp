#include "catalog/patterns.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "base/wildcards.hpp"
#include "io/system.hpp"

namespace relz {
namespace {

namespace fs = std::filesystem;
using PatternParts = std::span<const std::string>;

constexpr std::string_view kAnyFolders = "**";

std::vector<std::string> parts_of(std::string_view path) {
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; start < path.size(); start = end + 1) {
    end = std::min(path.find('/', start), path.size());
    if (end != start) parts.emplace_back(path.substr(start, end - start));
  }
  return parts;
}

/// The choices of the braces that open at `start`, and where they end. None if they never close.
std::pair<std::vector<std::string>, std::size_t> choices_at(const std::string& pattern, std::size_t start) {
  std::vector<std::string> choices(1);
  for (std::size_t at = start + 1, depth = 0; at < pattern.size(); ++at) {
    if (depth == 0 && pattern[at] == '}') return {std::move(choices), at + 1};
    if (depth == 0 && pattern[at] == ',') {
      choices.emplace_back();
      continue;
    }
    if (pattern[at] == '{') ++depth;
    if (pattern[at] == '}') --depth;
    choices.back() += pattern[at];
  }
  return {};
}

/// "a{b,c}" gives "ab" and "ac". With `only_across_folders`, braces that hold no slash stay.
std::vector<std::string> expand_braces(const std::string& pattern, bool only_across_folders) {
  constexpr std::size_t kMostChoices = 100'000;
  std::vector<std::string> done;
  std::vector<std::string> pending{pattern};
  while (!pending.empty()) {
    const std::string next = std::move(pending.back());
    pending.pop_back();
    std::size_t start = next.find('{');
    for (; start != std::string::npos; start = next.find('{', start + 1)) {
      const auto [choices, end] = choices_at(next, start);
      if (choices.empty() || (only_across_folders && next.find_first_of("/\\", start) >= end)) continue;
      for (const std::string& choice : choices) {
        pending.push_back(concat(next.substr(0, start), choice, next.substr(end)));
      }
      break;
    }
    if (start == std::string::npos) done.push_back(next);
    if (done.size() > kMostChoices) {
      throw Error(ErrorCode::limit, "its braces give too many choices; use * or [0-9]", {pattern});
    }
  }
  return done;
}

class PatternWalk {
 public:
  explicit PatternWalk(const FileTree& tree) : tree_(tree) {}

  std::vector<PatternMatch> run(const fs::path& pattern) {
    for (const std::string& choice : expand_braces(to_utf8(pattern), true)) {
      const fs::path path = to_path(choice);
      const fs::path root = os::root_of(path);
      std::vector<std::string> parts;
      for (const fs::path& part : fs::path(path.native().substr(root.native().size())).relative_path()) {
        if (!part.empty()) parts.push_back(to_utf8(part));
      }
      visited_.clear();
      descend(root, parts);
    }
    std::stable_sort(
        matches_.begin(), matches_.end(),
        [](const PatternMatch& left, const PatternMatch& right) { return left.path < right.path; });
    return std::move(matches_);
  }

 private:
  void descend(const fs::path& place, PatternParts parts) {
    if (parts.empty()) return matches_.push_back({place.empty() ? "." : place});
    const fs::path folder = place.empty() ? "." : place;
    if (!tree_.is_folder(folder)) return go_inside(place, parts);
    if (parts[0] == kAnyFolders) return descend_all(place, parts);
    // A folder that is there as it is spelled need not be looked for, in a parent that may not be readable.
    const fs::path literal = place / to_path(parts[0]);
    if (parts.size() > 1 && tree_.exists(literal)) {
      return descend(literal, parts.subspan(1));
    }
    for (const FolderEntry& entry : tree_.list(folder)) {
      if (entry.hidden && has_wildcards(parts[0]) && !parts[0].starts_with('.')) continue;
      if (matches_name(parts[0], to_utf8(entry.name))) descend(place / entry.name, parts.subspan(1));
    }
  }

  void descend_all(const fs::path& place, PatternParts parts) {
    const fs::path folder = place.empty() ? "." : place;
    // Links can form a loop.
    if (!visited_.emplace(tree_.real_path(folder), parts.size()).second) return;
    descend(place, parts.subspan(1));
    if (parts.size() == 1) return;
    for (const FolderEntry& entry : tree_.list(folder)) {
      if (entry.kind == FolderEntry::Kind::folder && !entry.hidden) descend_all(place / entry.name, parts);
    }
  }

  void go_inside(const fs::path& file, PatternParts parts) {
    if (lower_extension(to_utf8(file)) != ".zip") return;
    std::string inside;
    for (const std::string& part : parts) inside += (inside.empty() ? "" : "/") + part;
    matches_.push_back({file, std::move(inside)});
  }

  const FileTree& tree_;
  std::vector<PatternMatch> matches_;
  std::set<std::pair<fs::path, std::size_t>> visited_;
};

}  // namespace

bool has_wildcards(std::string_view path) noexcept {
  // Windows starts a path of any length so.
  if (path.starts_with(R"(\\?\)")) path.remove_prefix(4);
  return path.find_first_of("*?[{") != std::string_view::npos;
}

bool matches_name(std::string_view pattern, std::string_view name) {
  const std::string folded_pattern = case_folded(pattern);
  const std::string folded_name = case_folded(name);
  // "[Author] chair*" means these very brackets far more often than one of their letters.
  const auto matches = [&](const std::string& choice) {
    return matches_wildcards(choice, folded_name) || matches_wildcards(choice, folded_name, Brackets::set);
  };
  if (matches(folded_pattern)) return true;
  if (pattern.find('{') == std::string_view::npos) return false;
  const std::vector<std::string> choices = expand_braces(folded_pattern, false);
  return std::any_of(choices.begin(), choices.end(), matches);
}

bool matches_path(std::string_view pattern, std::string_view path) {
  const std::vector<std::string> names = parts_of(path);
  // For each number of names, whether the parts so far can take just that many.
  std::vector<bool> reached(names.size() + 1);
  reached[0] = true;
  for (const std::string& part : parts_of(pattern)) {
    std::vector<bool> next(reached.size());
    for (std::size_t count = 0; count < reached.size(); ++count) {
      next[count] = part == kAnyFolders
                        ? reached[count] || (count > 0 && next[count - 1])
                        : count > 0 && reached[count - 1] && matches_name(part, names[count - 1]);
    }
    reached = std::move(next);
  }
  return std::find(reached.begin(), reached.end(), true) != reached.end();
}

std::vector<PatternMatch> expand_pattern(const fs::path& pattern, const FileTree& tree) {
  return PatternWalk(tree).run(pattern);
}

}  // namespace relz
