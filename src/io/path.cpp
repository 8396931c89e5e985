#include <algorithm>
#include <atomic>
#include <cerrno>
#include <optional>
#include <random>

#include "base/text.hpp"
#include "io/system.hpp"
#include "relz/io.hpp"

namespace relz {

#ifndef _WIN32
// Names are bytes here, and those that are no UTF-8 must still open.
std::filesystem::path to_path(std::string_view utf8) { return {utf8}; }
std::string to_utf8(const std::filesystem::path& path) { return path.native(); }
#endif

std::vector<FolderEntry> read_folder(const std::filesystem::path& folder) {
  std::vector<FolderEntry> entries = os::entries_of(folder);
  for (FolderEntry& entry : entries) entry.hidden = entry.hidden || entry.name.native().starts_with('.');
  std::sort(entries.begin(), entries.end(), [](const FolderEntry& left, const FolderEntry& right) {
    return left.name.native() < right.name.native();
  });
  return entries;
}

std::filesystem::path follow_links(const std::filesystem::path& path) {
  constexpr int kMostLinks = 64;
  std::filesystem::path reached = path;
  for (int count = 0; count < kMostLinks; ++count) {
    const std::optional<std::filesystem::path> next = os::link_target(reached);
    if (!next) return reached;
    reached = reached.parent_path() / *next;
  }
  throw Error(ErrorCode::io, "its links lead in a circle", {to_utf8(path)}, ELOOP);
}

void os::Access::narrow(const Access& other) noexcept {
  const bool differ = group && other.group && group != other.group;
  // Only one group can keep a privilege, and only if the other file lets anyone have it.
  if (differ && bits != bits_in_other_group()) {
    bits &= other.bits_in_other_group();
  } else {
    bits &= other.bits;
    if (other.group) group = other.group;
  }
}

std::optional<os::FileId> os::id_of(const std::filesystem::path& path) {
  const std::optional<FileStatus> status = status_of(path);
  return status ? std::optional(status->id) : std::nullopt;
}

std::vector<std::filesystem::path> os::missing_folders(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> missing;
  const std::size_t root_size = root_of(folder).native().size();
  for (std::filesystem::path next = folder; next.native().size() > root_size && next.has_relative_path() &&
                                            type_of(next) == std::filesystem::file_type::not_found;
       next = next.parent_path()) {
    missing.insert(missing.begin(), next);
  }
  return missing;
}

void os::remove_tree(const std::filesystem::path& folder) noexcept {
  std::error_code ignored;
  try {
    for (const FolderEntry& entry : entries_of(folder)) {
      if (entry.kind == FolderEntry::Kind::folder && !entry.link) {
        remove_tree(folder / entry.name);
      } else {
        std::filesystem::remove(folder / entry.name, ignored);
      }
    }
  } catch (const std::exception&) {
    // It is called while another failure is on its way out.
  }
  std::filesystem::remove(folder, ignored);
}

std::filesystem::path os::temporary_name(const std::filesystem::path& target) {
  static std::atomic<std::uint32_t> serial{0};
  return target.parent_path() / concat(".relz-", hex(std::random_device()(), 8), hex(++serial, 4), ".tmp");
}

}  // namespace relz
