#include "catalog/file_tree.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/system.hpp"

namespace relz {

bool FileTree::exists(const Path& path) const {
  return store_ ? store_->kind_of(path).has_value()
                : os::type_of(path) != std::filesystem::file_type::not_found;
}

bool FileTree::is_folder(const Path& path) const {
  return store_ ? store_->kind_of(path) == FolderEntry::Kind::folder
                : os::type_of(path) == std::filesystem::file_type::directory;
}

bool FileTree::is_plain_file(const Path& path) const {
  return store_ ? store_->kind_of(path) == FolderEntry::Kind::file
                : os::type_of(path) == std::filesystem::file_type::regular;
}

bool FileTree::is_link(const Path& path) const { return !store_ && os::is_link(path); }

FileTree::Path FileTree::real_path(const Path& path) const {
  return store_ ? path.lexically_normal() : os::real_path(path);
}

std::string FileTree::name_of(const Path& path) const {
  return store_ ? store_->prefix + to_utf8(path) : to_utf8(path);
}

std::vector<FolderEntry> FileTree::list(const Path& folder) const {
  if (!store_) return read_folder(folder);
  std::vector<FolderEntry> entries = store_->list(folder);
  for (FolderEntry& entry : entries) entry.hidden = entry.hidden || entry.name.native().starts_with('.');
  std::sort(entries.begin(), entries.end(),
            [](const FolderEntry& left, const FolderEntry& right) { return left.name < right.name; });
  return entries;
}

std::function<Source()> FileTree::opener(const Path& path) const {
  if (store_) return [store = store_, path] { return store->open(path); };
  return [whole = os::absolute_path(path), name = to_utf8(path)] { return Source::open(whole, name); };
}

}  // namespace relz
