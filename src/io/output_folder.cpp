#include "io/output_folder.hpp"

#include <algorithm>
#include <cerrno>
#include <set>
#include <system_error>

#include "base/text.hpp"
#include "io/system.hpp"

namespace relz {
namespace {

/// Of the link itself, if it is one.
std::filesystem::file_type own_type(const std::filesystem::path& path) {
  std::error_code ignored;
  return os::is_link(path) ? std::filesystem::file_type::symlink
                           : std::filesystem::status(path, ignored).type();
}

bool is_absent(std::filesystem::file_type type) { return type == std::filesystem::file_type::not_found; }

void throw_if_failed(const std::error_code& error, const char* action, const std::filesystem::path& path) {
  if (error)
    throw Error(ErrorCode::io, concat("cannot ", action, ": ", error.message()), {to_utf8(path)},
                error.default_error_condition().value());
}

/// Sorted, so that a folder comes before what is in it.
std::set<std::string> folders_of(const std::vector<std::string>& files) {
  std::set<std::string> folders;
  for (const std::string& file : files) {
    for (std::size_t slash = file.find('/'); slash != std::string::npos; slash = file.find('/', slash + 1)) {
      folders.insert(file.substr(0, slash));
    }
  }
  return folders;
}

// The mark's first line is one of these. Each further line names a file that was not there before.
constexpr std::string_view kWholeMark = "relz did not finish extracting an archive here. New files:";
constexpr std::string_view kPartMark = "relz did not finish extracting some entries here. New files:";

std::vector<std::string> lines_of_mark(const std::filesystem::path& folder) {
  std::vector<std::string> lines;
  if (!is_plain_file(folder, std::string(kUnfinishedName))) return lines;
  constexpr std::uint64_t kLargestMark = 256 << 20;
  const Bytes bytes = Source::open(folder / kUnfinishedName).head(kLargestMark);
  const std::string text(bytes.begin(), bytes.end());
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos; start = end + 1) {
    lines.push_back(text.substr(start, end - start));
  }
  return lines;
}

}  // namespace

bool is_plain_file(const std::filesystem::path& folder, const std::string& file) {
  if (file.empty() || file.find('\0') != std::string::npos || to_path(file).has_root_path()) return false;
  std::filesystem::path path = folder;
  for (const std::filesystem::path& part : to_path(file)) {
    path /= part;
    if (part == ".." || os::is_link(path)) return false;
  }
  return own_type(path) == std::filesystem::file_type::regular;
}

OutputFolder::OutputFolder(const std::filesystem::path& folder, Overwrite overwrite,
                           const std::filesystem::path& input)
    : target_(folder.has_filename() || !folder.has_relative_path() ? folder : folder.parent_path()),
      root_(target_),
      overwrite_(overwrite),
      inputs_({.paths = {input}}) {
  if (folder.empty()) throw Error(ErrorCode::bad_argument, "the output folder has no name");
  os::PathKind kind = os::kind_of(target_);
  if (kind == os::PathKind::file && !os::status_of(target_)) {
    // A link to a folder that is yet to be made.
    target_ = follow_links(target_);
    if (!target_.has_filename()) target_ = target_.parent_path();
    kind = os::kind_of(target_);
  }
  if (kind == os::PathKind::folder) return;
  if (kind != os::PathKind::absent) {
    throw Error(ErrorCode::exists, "this is a file, and the output is a folder", {to_utf8(target_)});
  }
  root_ = os::temporary_name(target_);
  std::error_code error;
  for (const std::filesystem::path& parent : os::missing_folders(root_.parent_path())) {
    std::filesystem::create_directory(parent, error);
    throw_if_failed(error, "make the folder", target_);
  }
  os::make_folder(root_, inputs_.access(), to_utf8(target_));
  staged_ = true;
}

OutputFolder::~OutputFolder() {
  if (staged_) os::remove_tree(root_);
}

bool OutputFolder::has(const std::string& file) const { return !is_absent(own_type(root_ / to_path(file))); }

void OutputFolder::check_folder(const std::filesystem::path& path) const {
  const std::filesystem::file_type type = own_type(path);
  if (is_absent(type) || type == std::filesystem::file_type::directory) return;
  throw Error(ErrorCode::exists,
              "a folder must go here, but this is a link or a file, and relz writes through no link; "
              "remove it, or extract somewhere else",
              {to_utf8(path)});
}

bool OutputFolder::holds_only(const std::string& folder, const std::set<std::string>& files) const {
  const std::vector<FolderEntry> entries = read_folder(path_of(folder));
  return !entries.empty() && std::all_of(entries.begin(), entries.end(), [&](const FolderEntry& entry) {
    const std::string path = concat(folder, '/', to_utf8(entry.name));
    return entry.kind == FolderEntry::Kind::folder && !entry.link ? holds_only(path, files)
                                                                  : files.contains(path);
  });
}

std::filesystem::file_type OutputFolder::check_file(const std::string& file,
                                                    const std::set<std::string>& leaving) const {
  const std::filesystem::path path = path_of(file);
  const std::filesystem::file_type type = own_type(path);
  if (is_absent(type)) return type;
  const char* fault = nullptr;
  if (type == std::filesystem::file_type::directory) {
    if (holds_only(file, leaving)) return std::filesystem::file_type::not_found;
    fault = "a file must go here, but this is a folder";
  } else if (inputs_.contains(os::status_of(path))) {
    fault = "an entry would replace the archive itself; extract somewhere else";
  } else if (overwrite_ == Overwrite::no) {
    fault = "the file exists already; use --force to replace it";
  }
  if (fault != nullptr) throw Error(ErrorCode::exists, fault, {to_utf8(path)}, EEXIST);
  return type;
}

void OutputFolder::make_folders(const std::set<std::string>& folders) const {
  for (const std::string& folder : folders) {
    os::make_folder(path_of(folder), inputs_.access(), to_utf8(target_ / to_path(folder)));
  }
}

void OutputFolder::prepare(const std::vector<std::string>& files) {
  const std::set<std::string> folders = folders_of(files);
  if (!staged_) {
    for (const std::string& folder : folders) check_folder(path_of(folder));
    for (const std::string& file : files) check_file(file, {});
  }
  make_folders(folders);
}

void OutputFolder::remove(const std::string& file) const {
  std::error_code error;
  std::filesystem::remove(path_of(file), error);
  throw_if_failed(error, "remove the file", path_of(file));
  for (std::size_t slash = file.rfind('/'); slash != std::string::npos; slash = file.rfind('/', slash - 1)) {
    if (!std::filesystem::remove(path_of(file.substr(0, slash)), error)) break;
  }
}

std::size_t OutputFolder::begin(const std::vector<std::string>& files, std::vector<std::string> stale,
                                bool whole) {
  const std::set<std::string> folders = folders_of(files);
  if (staged_) {
    make_folders(folders);
    return 0;
  }
  std::vector<std::string> mark = lines_of_mark(root_);
  const bool owes_whole = whole || (!mark.empty() && mark.front() != kPartMark);
  if (!mark.empty() && whole && overwrite_ == Overwrite::yes) {
    const std::set<std::string_view> wanted(files.begin(), files.end());
    for (auto file = mark.begin() + 1; file != mark.end(); ++file) {
      if (!wanted.contains(*file) && is_plain_file(root_, *file)) stale.push_back(*file);
    }
  }
  std::erase_if(stale,
                [this](const std::string& file) { return inputs_.contains(os::status_of(path_of(file))); });
  const std::set<std::string> leaving(stale.begin(), stale.end());
  for (const std::string& folder : folders) {
    if (!leaving.contains(folder)) check_folder(path_of(folder));
  }
  std::string text = concat(owes_whole ? kWholeMark : kPartMark, '\n');
  for (std::size_t line = 1; line < mark.size(); ++line) text += concat(mark[line], '\n');
  for (const std::string& file : files) {
    const std::filesystem::file_type type = check_file(file, leaving);
    if (is_absent(type)) text += concat(file, '\n');
    if (type == std::filesystem::file_type::regular) replaced_.insert(file);
  }
  OutputFile out = revise(std::string(kUnfinishedName));
  out.write(as_bytes(text));
  out.commit();
  clears_mark_ = whole || !owes_whole;
  for (const std::string& file : leaving) remove(file);
  make_folders(folders);
  return leaving.size();
}

OutputFile OutputFolder::create(const std::string& file) const {
  const std::filesystem::path path = root_ / to_path(file);
  if (staged_) return start_file(path, Overwrite::no);
  // A link or a device is replaced, not written through.
  const std::filesystem::file_type type = own_type(path);
  if (overwrite_ == Overwrite::yes && !is_absent(type) && type != std::filesystem::file_type::regular) {
    std::error_code error;
    std::filesystem::remove(path, error);
    throw_if_failed(error, "replace the file", path);
  }
  return start_file(path, overwrite_);
}

void OutputFolder::write(const std::string& file, ByteView content) const {
  try {
    if (staged_ && os::write_new(path_of(file), content, inputs_.access())) return;
    if (replaced_.contains(file) && os::write_over(path_of(file), content, inputs_.access())) return;
    OutputFile out = create(file);
    out.write(content);
    out.commit();
  } catch (const Error& error) {
    throw Error(error.code(), error.cause(), {to_utf8(target_ / to_path(file))}, error.system_code());
  }
}

void OutputFolder::commit() {
  if (clears_mark_) remove(std::string(kUnfinishedName));
  if (!staged_) return;
  staged_ = false;
  try {
    os::rename_folder(root_, target_);
  } catch (const Error& error) {
    throw Error(error.code(),
                concat(error.cause(), "; the finished folder is ", to_utf8(root_), ", which you can rename"),
                error.place(), error.system_code());
  }
}

}  // namespace relz
