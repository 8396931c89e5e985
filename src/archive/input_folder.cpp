#include "archive/input_folder.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <tuple>

#include "archive/names.hpp"
#include "base/guard.hpp"
#include "io/system.hpp"

namespace relz {
namespace {

/// After \\?\, Windows takes no forward slash.
std::filesystem::path with_own_slashes(std::filesystem::path path) {
  path.make_preferred();
  return path;
}

void check_link(const std::filesystem::path& link, const std::filesystem::path& folder) {
  const std::filesystem::path root = os::real_path(folder);
  const std::filesystem::path target = os::real_path(link);
  const bool inside =
      std::mismatch(root.begin(), root.end(), target.begin(), target.end()).first == root.end();
  if (inside && !os::is_link(target) && os::type_of(target) == std::filesystem::file_type::regular) return;
  throw Error(ErrorCode::unsupported,
              "this link does not lead to a file inside the folder; remove it, or copy in what it stands for",
              {to_utf8(link)});
}

std::vector<FolderFile> walk_folder(const std::filesystem::path& folder, const std::filesystem::path& output,
                                    const Context& context) {
  std::vector<FolderFile> files;
  std::vector<std::string> pending = {""};
  const std::string output_name = game_folded(to_utf8(output.filename()));
  while (!pending.empty()) {
    const std::string parent = std::move(pending.back());
    pending.pop_back();
    for (const FolderEntry& entry : read_folder(folder / to_path(parent))) {
      const std::filesystem::path path = folder / to_path(parent) / entry.name;
      std::error_code ignored;
      const bool is_output = game_folded(to_utf8(entry.name)) == output_name &&
                             std::filesystem::equivalent(path, output, ignored);
      if (is_output && (entry.link || entry.kind != FolderEntry::Kind::file)) continue;
      if (entry.link) check_link(path, folder);
      if (entry.kind == FolderEntry::Kind::folder) {
        pending.push_back(concat(parent, to_utf8(entry.name), "/"));
      } else if (entry.kind == FolderEntry::Kind::file) {
        files.push_back(
            {parent + to_utf8(entry.name), std::filesystem::file_size(with_own_slashes(path)), is_output});
      } else {
        context.warn("skipped: it is no ordinary file", {to_utf8(path)});
      }
    }
    context.advance(0);
  }
  return files;
}

template <class Time>
std::chrono::seconds since_epoch(Time time) {
  return std::chrono::floor<std::chrono::seconds>(time.time_since_epoch());
}

// The libraries convert between the clocks in different ways, but all keep their epochs whole days apart.
std::chrono::seconds epoch_gap() {
  static const std::chrono::seconds kGap =
      std::chrono::round<std::chrono::days>(since_epoch(std::chrono::system_clock::now()) -
                                            since_epoch(std::filesystem::file_time_type::clock::now()));
  return kGap;
}

}  // namespace

std::vector<FolderFile> list_folder(const std::filesystem::path& folder, const std::filesystem::path& output,
                                    const Context& context) {
  std::vector<std::pair<std::string, FolderFile>> keyed;
  try {
    for (FolderFile& file : walk_folder(folder, output, context)) {
      keyed.emplace_back(game_folded(file.path), std::move(file));
    }
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(ErrorCode::io, concat("cannot read the folder: ", error.code().message()),
                {to_utf8(error.path1().empty() ? folder : error.path1())});
  }
  std::sort(keyed.begin(), keyed.end(), [](const auto& left, const auto& right) {
    return std::tie(left.first, left.second.path) < std::tie(right.first, right.second.path);
  });
  std::vector<FolderFile> files;
  files.reserve(keyed.size());
  for (auto& pair : keyed) files.push_back(std::move(pair.second));
  return files;
}

Bytes read_whole_file(const std::filesystem::path& path, const Limits& limits) {
  const Source source = Source::open(path);
  at_place({source.name()}, [&] { check_item_size(source.size(), limits, "the file"); });
  return source.read(0, source.size());
}

std::uint32_t modification_time(const std::filesystem::path& path) {
  std::error_code error;
  const auto modified = std::filesystem::last_write_time(with_own_slashes(path), error);
  const std::int64_t time = error ? 0 : (since_epoch(modified) + epoch_gap()).count();
  return time > 0 && time <= UINT32_MAX ? static_cast<std::uint32_t>(time) : 0;
}

void set_modification_time(const std::filesystem::path& path, std::uint32_t time) {
  std::error_code ignored;
  std::filesystem::last_write_time(with_own_slashes(path),
                                   std::filesystem::file_time_type(std::chrono::seconds(time) - epoch_gap()),
                                   ignored);
}

std::string some_of(const std::vector<std::string>& paths) {
  constexpr std::size_t kMostNamed = 5;
  std::string text;
  for (std::size_t i = 0; i < std::min(paths.size(), kMostNamed); ++i)
    text += concat(i == 0 ? "" : ", ", paths[i]);
  return paths.size() > kMostNamed ? concat(text, " and ", paths.size() - kMostNamed, " more") : text;
}

}  // namespace relz
