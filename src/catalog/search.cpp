#include "catalog/search.hpp"

#include <algorithm>
#include <cerrno>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "catalog/patterns.hpp"
#include "io/system.hpp"

namespace relz {
namespace {

namespace fs = std::filesystem;
using Reach = Candidate::Reach;

class Search {
 public:
  Search(const SearchOptions& options, const Context& context, const FileTree& tree)
      : options_(options), context_(context), tree_(tree), found_{.tree = tree} {}

  Candidates run(const std::vector<Location>& locations) {
    found_.many = locations.size() > 1;
    found_.covered.resize(locations.size());
    for (const Location& location : locations) {
      if (const auto* source = std::get_if<Source>(&location)) {
        found_.files.push_back({{.name = source->name(), .kept = *source}, Reach::named, location_});
      } else {
        add_path(std::get<fs::path>(location));
      }
      ++location_;
    }
    drop_filtered();
    drop_repeats();
    return std::move(found_);
  }

 private:
  Candidate& add(const fs::path& path, Reach reach, std::optional<fs::path> subfolder = {}) {
    return found_.files.emplace_back(Candidate{
        {.path = path, .name = tree_.name_of(path), .subfolder = std::move(subfolder)}, reach, location_});
  }

  void add_path(const fs::path& path) {
    if (path.empty()) throw Error(ErrorCode::bad_argument, "a path is empty");
    if (tree_.is_folder(path)) return search_folder(path);
    if (tree_.exists(path) || tree_.is_link(path)) {
      add(path, Reach::named);
    } else if (has_wildcards(to_utf8(path))) {
      add_pattern(path);
    } else {
      add_missing(path);
    }
  }

  /// It may name a member of a ZIP. If not, opening it will say what is wrong.
  void add_missing(const fs::path& path) {
    fs::path file = path;
    while (file.has_relative_path() && !tree_.exists(file)) file = file.parent_path();
    if (options_.changes_files || tree_.is_folder(file) || lower_extension(to_utf8(file)) != ".zip") {
      add(path, Reach::named);
      return;
    }
    std::string inside;
    for (const fs::path& part : path.lexically_relative(file)) inside += concat('/', to_utf8(part));
    add(file, Reach::named).inside = inside.substr(1);
  }

  void add_pattern(const fs::path& pattern) {
    found_.many = true;
    const std::string extension = to_utf8(pattern.extension());
    const Reach reach = extension.empty() || extension.ends_with('*') ? Reach::found : Reach::matched;
    try {
      std::vector<PatternMatch> matches = expand_pattern(pattern, tree_);
      if (options_.zips == SearchOptions::Zips::closed) {
        std::erase_if(matches, [](const PatternMatch& match) { return !match.inside.empty(); });
      }
      if (matches.empty())
        throw Error(ErrorCode::io, "no file matches this pattern", {tree_.name_of(pattern)}, ENOENT);
      for (PatternMatch& match : matches) {
        if (tree_.is_folder(match.path)) {
          search_folder(match.path);
        } else {
          add(match.path, reach, fs::path()).inside = std::move(match.inside);
        }
      }
    } catch (const Error& error) {
      add(pattern, Reach::named).input.error = error;
    }
  }

  /// Links come last, so that a file which can be reached without one goes by its own name.
  void search_folder(const fs::path& top) {
    found_.many = true;
    const auto first = static_cast<std::ptrdiff_t>(found_.files.size());
    std::deque<std::pair<fs::path, FolderEntry>> links;
    walk(top, {}, links);
    for (; !links.empty(); links.pop_front()) {
      const auto& [subfolder, entry] = links.front();
      const fs::path path = top / subfolder / entry.name;
      if (!tree_.exists(path)) {
        add(path, Reach::found, subfolder).dangling = true;
      } else if (options_.changes_files && !lies_in(path, top)) {
        context_.warn("skipped: this link leads out of the folder; to change what it leads to, name it",
                      {to_utf8(path)});
        ++found_.skipped;
      } else {
        visit(top, subfolder, entry, links);
      }
    }
    std::sort(
        found_.files.begin() + first, found_.files.end(),
        [](const Candidate& left, const Candidate& right) { return left.input.path < right.input.path; });
  }

  static bool lies_in(const fs::path& path, const fs::path& folder) {
    const fs::path root = os::real_path(folder);
    const fs::path real = os::real_path(path);
    return std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first == root.end();
  }

  void walk(const fs::path& top, const fs::path& subfolder,
            std::deque<std::pair<fs::path, FolderEntry>>& links) {
    const fs::path folder = subfolder.empty() ? top : top / subfolder;
    std::vector<FolderEntry> entries;
    try {
      const auto [first, is_new] = folders_.emplace(tree_.real_path(folder), location_);
      if (is_new) entries = tree_.list(folder);
      if (first->second != location_) found_.covered[location_] = true;
    } catch (const Error& error) {
      add(folder, Reach::named).input.error = error;
    }
    context_.advance(0);
    for (const FolderEntry& entry : entries) {
      if (entry.hidden) {
        if (entry.kind != FolderEntry::Kind::folder) ++found_.skipped;
      } else if (entry.link) {
        links.emplace_back(subfolder, entry);
      } else {
        visit(top, subfolder, entry, links);
      }
    }
  }

  void visit(const fs::path& top, const fs::path& subfolder, const FolderEntry& entry,
             std::deque<std::pair<fs::path, FolderEntry>>& links) {
    if (entry.kind == FolderEntry::Kind::folder) {
      if (options_.recursive) walk(top, subfolder / entry.name, links);
    } else if (entry.kind == FolderEntry::Kind::file && passes_name_filter(options_, entry.name)) {
      add((subfolder.empty() ? top : top / subfolder) / entry.name, Reach::found, subfolder);
    } else {
      ++found_.skipped;
    }
  }

  /// A ZIP that is named stands for a folder: unless it passes as a whole, its members are filtered.
  void drop_filtered() {
    std::vector<Candidate> kept;
    for (Candidate& file : found_.files) {
      const fs::path& path = file.input.path;
      if (file.inside.empty() && !passes_name_filter(options_, path) && !file.input.error &&
          tree_.exists(path)) {
        if (file.reach != Reach::named || lower_extension(to_utf8(path)) != ".zip") {
          found_.covered[file.location] = true;
          ++found_.skipped;
          continue;
        }
        file.inside = "**";
      }
      kept.push_back(std::move(file));
    }
    found_.files = std::move(kept);
  }

  /// Of the ways to one file, those that name it stay, or else the first that is no link.
  void drop_repeats() {
    std::vector<Candidate>& files = found_.files;
    if (files.size() < 2) return;
    const auto rank = [this](const Candidate& file) {
      return file.reach == Reach::named ? 0 : tree_.is_link(file.input.path) ? 2 : 1;
    };
    std::vector<std::pair<int, std::size_t>> order;
    order.reserve(files.size());
    for (const Candidate& file : files) order.emplace_back(rank(file), order.size());
    std::sort(order.begin(), order.end());
    std::set<std::pair<os::FileId, std::string>> seen;
    std::set<std::pair<fs::path, std::string>> stored;
    const auto is_new = [&](const Candidate& file) {
      if (!tree_.is_local()) return stored.emplace(tree_.real_path(file.input.path), file.inside).second;
      const std::optional<os::FileId> id = os::id_of(file.input.path);
      return !id || seen.emplace(*id, file.inside).second;
    };
    std::vector<bool> repeated(files.size());
    for (const auto& [file_rank, index] : order) {
      repeated[index] = !is_new(files[index]) && file_rank != 0;
    }
    std::vector<Candidate> kept;
    for (std::size_t index = 0; index < files.size(); ++index) {
      if (repeated[index]) {
        found_.covered[files[index].location] = true;
      } else {
        kept.push_back(std::move(files[index]));
      }
    }
    files = std::move(kept);
  }

  const SearchOptions& options_;
  const Context& context_;
  const FileTree& tree_;
  Candidates found_;
  std::size_t location_ = 0;
  /// With the location that reached each first.
  std::map<fs::path, std::size_t> folders_;
};

}  // namespace

Candidates search_locations(const std::vector<Location>& locations, const SearchOptions& options,
                            const Context& context, const FileTree& tree) {
  return Search(options, context, tree).run(locations);
}

bool passes_name_filter(const SearchOptions& options, const fs::path& file) {
  return options.name_filter.empty() || matches_name(options.name_filter, to_utf8(file.filename()));
}

}  // namespace relz
