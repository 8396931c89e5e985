// New files and folders, and how they get their names.
#ifndef _WIN32

#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>

#include "io/posix.hpp"

namespace relz::os {
namespace {

/// Set once an unnamed file could not be linked, so that no other has to be copied.
std::atomic<bool> links_are_refused{false};

mode_t file_mode(const Access& access) { return static_cast<mode_t>(0600 | access.bits); }

int open_unnamed([[maybe_unused]] const std::filesystem::path& target, [[maybe_unused]] mode_t mode) {
#ifdef O_TMPFILE
  static const bool can_link = ::access("/proc/self/fd", X_OK) == 0;
  const std::filesystem::path folder = target.has_parent_path() ? target.parent_path() : ".";
  if (can_link && !links_are_refused) return open_descriptor(folder.c_str(), O_TMPFILE | O_RDWR, mode);
#endif
  return -1;
}

// Leaves errno as EEXIST if the name is taken.
bool rename_unless_taken(const char* from, const char* to) {
#ifdef RENAME_NOREPLACE
  if (::renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0) return true;
#endif
  if (::link(from, to) == 0) {
    ::unlink(from);
    return true;
  }
  // A file system without links: claim the name, then move over the claim.
  const File claim(open_descriptor(to, O_WRONLY | O_CREAT | O_EXCL, 0600), {});
  return claim.handle() >= 0 && ::rename(from, to) == 0;
}

void prepare_to_replace(const File& file, const std::filesystem::path& target,
                        const Draft::Options& options) {
  struct stat old {};
  if (::lstat(target.c_str(), &old) != 0 || !S_ISREG(old.st_mode)) return;
  if (options.keep_date) {
#ifdef __APPLE__
    const std::array<timespec, 2> times = {old.st_atimespec, old.st_mtimespec};
#else
    const std::array<timespec, 2> times = {old.st_atim, old.st_mtim};
#endif
    ::futimens(descriptor(file), times.data());
  }
  take_over_permissions(file, target, old, options.access);
  // The old content is about to go, so the new must be able to survive a power cut.
  if (options.durable && ::fsync(descriptor(file)) != 0 && errno != EINVAL && errno != ENOTSUP)
    fail("write", file.name());
}

// A network file system reports a failed write only on closing.
bool closes_cleanly(const File& file) {
  const int copy = ::dup(descriptor(file));
  return copy < 0 || ::close(copy) == 0;
}

void copy_content(const File& from, const File& to) {
  Bytes piece(std::size_t{1} << 20);
  std::uint64_t done = 0;
  while (const std::size_t count = from.read_at(done, piece)) {
    to.write_at(done, ByteView(piece).first(count));
    done += count;
  }
}

}  // namespace

void make_folder(const std::filesystem::path& folder, const Access& access, const std::string& name) {
  if (::mkdir(folder.c_str(), static_cast<mode_t>(0700 | access.bits | (access.bits & 0044) >> 2)) != 0) {
    if (errno != EEXIST) fail("make the folder", name);
  } else if (access.bits != access.bits_in_other_group()) {
    settle_group({open_descriptor(folder.c_str(), O_RDONLY | O_NOFOLLOW), {}}, access);
  }
}

void rename_folder(const std::filesystem::path& from, const std::filesystem::path& to) {
  if (::rename(from.c_str(), to.c_str()) != 0) fail("name the folder", to_utf8(to));
}

bool write_new(const std::filesystem::path& path, ByteView content, const Access& access) {
  const File file(open_descriptor(path.c_str(), O_WRONLY | O_CREAT | O_EXCL, file_mode(access)), {});
  if (file.handle() < 0) return false;
  settle_group(file, access);
  const ssize_t written = ::write(descriptor(file), content.data(), content.size());
  if (written == static_cast<ssize_t>(content.size()) && closes_cleanly(file)) return true;
  ::unlink(path.c_str());
  return false;
}

bool write_over(const std::filesystem::path& path, ByteView content, const Access& access) {
  const File file(open_descriptor(path.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK, 0), to_utf8(path));
  struct stat old {};
  if (file.handle() < 0 || ::fstat(descriptor(file), &old) != 0) return false;
  const unsigned allowed =
      access.group.value_or(old.st_gid) == old.st_gid ? access.bits : access.bits_in_other_group();
  if (!S_ISREG(old.st_mode) || old.st_nlink != 1 || old.st_uid != ::geteuid()) return false;
  if ((old.st_mode & (07000U | (0044U & ~allowed))) != 0) return false;
  file.write_at(0, content);
  const auto size = static_cast<off_t>(content.size());
  if (old.st_size > size && ::ftruncate(descriptor(file), size) != 0) fail("write", file.name());
  return true;
}

Draft::Draft(std::filesystem::path target, Options options)
    : target_(std::move(target)), options_(std::move(options)) {
  const int opened = options_.allow_unnamed ? open_unnamed(target_, file_mode(options_.access)) : -1;
  if (opened < 0) {
    open_named();
    return;
  }
  settle_group(file_.emplace(opened, options_.name), options_.access);
}

Draft::~Draft() {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void Draft::open_named() {
  std::filesystem::path name = temporary_name(target_);
  // A file that is to be replaced may be more private than the inputs.
  Access access = options_.access;
  if (const std::optional<FileStatus> old = status_of(target_)) access.narrow(old->access);
  const int opened = open_descriptor(name.c_str(), O_RDWR | O_CREAT | O_EXCL, file_mode(access));
  settle_group(file_.emplace(adopt(opened, "create the file", options_.name)), access);
  temporary_ = std::move(name);
}

// Where the file system opens unnamed files but will not link them, the content moves to a named one.
bool Draft::link_as(const std::filesystem::path& name) {
  const std::string self = concat("/proc/self/fd/", file().handle());
  if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) return true;
  if (errno == EEXIST) return false;
  const File unnamed = std::move(*file_);
  open_named();
  copy_content(unnamed, file());
  links_are_refused = true;
  return false;
}

bool Draft::publish(bool replace, const std::function<void()>& last_check) {
  last_check();
  if (temporary_.empty() && link_as(target_)) return true;
  if (temporary_.empty() && !replace) return false;
  if (replace) prepare_to_replace(file(), target_, options_);
  // Some file systems flush a file that is renamed over another.
  if (temporary_.empty() && !options_.durable && ::unlink(target_.c_str()) == 0 && link_as(target_))
    return true;
  while (temporary_.empty()) {
    std::filesystem::path name = temporary_name(target_);
    if (link_as(name)) {
      temporary_ = std::move(name);
    } else if (!temporary_.empty()) {
      prepare_to_replace(file(), target_, options_);
    }
  }
  if (!closes_cleanly(file())) fail("write", file().name());
  last_check();
  const bool moved = replace ? ::rename(temporary_.c_str(), target_.c_str()) == 0
                             : rename_unless_taken(temporary_.c_str(), target_.c_str());
  if (!moved && (replace || errno != EEXIST)) fail("create the file", file().name());
  if (moved) temporary_.clear();
  return moved;
}

}  // namespace relz::os

#endif
