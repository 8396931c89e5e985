#ifndef _WIN32

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "base/text.hpp"
#include "io/posix.hpp"
#include "io/system.hpp"
#include "relz/io.hpp"

namespace relz::os {
namespace {

static_assert(sizeof(off_t) == 8, "build with -D_FILE_OFFSET_BITS=64");

// macOS refuses a single transfer of 2 GiB.
constexpr std::size_t kLargestTransfer = std::size_t{1} << 30;

// Waits out signals, and pipes that another program has left non-blocking.
template <class Call>
std::size_t transfer(const File& file, short readiness, const Call& call) {
  while (true) {
    const ssize_t count = call(descriptor(file));
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno == EAGAIN) {
      pollfd wanted{descriptor(file), readiness, 0};
      ::poll(&wanted, 1, -1);
    } else if (errno != EINTR) {
      fail(readiness == POLLIN ? "read" : "write", file.name());
    }
  }
}

template <class HasAcl>
FileStatus to_status(const struct stat& status, const HasAcl& is_listed) {
  Access access{status.st_mode & 0066U, status.st_gid};
  // Under an ACL the group's bits only cap what the list grants, perhaps to others than the group.
  if ((access.bits & 0044) == 0040 && is_listed()) access.bits = access.bits_in_other_group();
  const auto nanoseconds = [](const timespec& time) {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
                                     static_cast<std::uint64_t>(time.tv_nsec));
  };
  return {.id = {static_cast<std::uint64_t>(status.st_dev), status.st_ino},
          .regular = S_ISREG(status.st_mode),
          .read_only = (status.st_mode & S_IWUSR) == 0,
          .size = static_cast<std::uint64_t>(status.st_size),
          .links = status.st_nlink,
#ifdef __APPLE__
          .written = nanoseconds(status.st_mtimespec),
          .changed = nanoseconds(status.st_ctimespec),
#else
          .written = nanoseconds(status.st_mtim),
          .changed = nanoseconds(status.st_ctim),
#endif
          .mode = status.st_mode,
          .access = access};
}

}  // namespace

File File::open_for_reading(const std::filesystem::path& path) {
  return adopt(open_descriptor(path.c_str(), O_RDONLY), "open", to_utf8(path));
}

File File::open_device(const std::filesystem::path& path) {
  return adopt(open_descriptor(path.c_str(), O_WRONLY), "open", to_utf8(path));
}

File File::standard_input() {
  return adopt(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3), "read", "standard input");
}

File File::standard_output() {
  return adopt(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3), "write", "standard output");
}

File File::scratch() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string name = folder + "/relz-XXXXXX";
  File file = adopt(::mkstemp(name.data()), "create a temporary file", folder);
  ::unlink(name.c_str());
  return file;
}

File::~File() {
  if (handle_ >= 0) ::close(descriptor(*this));
}

std::optional<File::Extent> File::extent() const {
  struct stat status {};
  if (::fstat(descriptor(*this), &status) != 0) fail("read", name_);
  // Files that the kernel makes up say that they are empty.
  if (!S_ISREG(status.st_mode) || status.st_size == 0) return std::nullopt;
  const off_t start = std::clamp<off_t>(::lseek(descriptor(*this), 0, SEEK_CUR), 0, status.st_size);
  return Extent{static_cast<std::uint64_t>(start), static_cast<std::uint64_t>(status.st_size - start)};
}

std::optional<FileStatus> File::status() const {
  struct stat status {};
  if (::fstat(descriptor(*this), &status) != 0) return std::nullopt;
  return to_status(status, [this] { return has_acl(*this); });
}

std::size_t File::read(MutableByteView out) const {
  const std::size_t count = std::min(out.size(), kLargestTransfer);
  return transfer(*this, POLLIN, [&](int from) { return ::read(from, out.data(), count); });
}

std::size_t File::read_at(std::uint64_t offset, MutableByteView out) const {
  const std::size_t count = std::min(out.size(), kLargestTransfer);
  return transfer(*this, POLLIN,
                  [&](int from) { return ::pread(from, out.data(), count, static_cast<off_t>(offset)); });
}

void File::write(ByteView bytes) const {
  while (!bytes.empty()) {
    const std::size_t count = std::min(bytes.size(), kLargestTransfer);
    bytes = bytes.subspan(transfer(*this, POLLOUT, [&](int to) { return ::write(to, bytes.data(), count); }));
  }
}

void File::write_at(std::uint64_t offset, ByteView bytes) const {
  while (!bytes.empty()) {
    const std::size_t count = std::min(bytes.size(), kLargestTransfer);
    const std::size_t written = transfer(*this, POLLOUT, [&](int to) {
      return ::pwrite(to, bytes.data(), count, static_cast<off_t>(offset));
    });
    bytes = bytes.subspan(written);
    offset += written;
  }
}

PathKind kind_of(const std::filesystem::path& path) {
  struct stat status {};
  if (::lstat(path.c_str(), &status) != 0) {
    if (errno != ENOENT) fail("create the file", to_utf8(path));
    return PathKind::absent;
  }
  if (S_ISLNK(status.st_mode) && ::stat(path.c_str(), &status) != 0) return PathKind::file;
  if (S_ISDIR(status.st_mode)) return PathKind::folder;
  return S_ISREG(status.st_mode) ? PathKind::file : PathKind::device;
}

bool is_link(const std::filesystem::path& path) {
  struct stat status {};
  return ::lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
}

std::optional<FileStatus> status_of(const std::filesystem::path& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return std::nullopt;
  return to_status(status, [&] { return has_acl(path); });
}

std::optional<std::filesystem::path> link_target(const std::filesystem::path& path) {
  std::error_code no_link;
  std::filesystem::path target = std::filesystem::read_symlink(path, no_link);
  if (no_link) return std::nullopt;
  // The system may forbid following it, as Linux does for a stranger's link in /tmp.
  if (struct stat status{}; ::stat(path.c_str(), &status) != 0 && errno != ENOENT) {
    fail("follow the link", to_utf8(path));
  }
  return target;
}

std::string path_identity(const std::filesystem::path& canonical) { return canonical.native(); }

std::filesystem::file_type type_of(const std::filesystem::path& path) {
  std::error_code failure;
  const std::filesystem::file_type type = std::filesystem::status(path, failure).type();
  return failure ? std::filesystem::file_type::not_found : type;
}

std::filesystem::path absolute_path(const std::filesystem::path& path) {
  std::error_code failure;
  std::filesystem::path full = std::filesystem::absolute(path, failure);
  return failure ? path : full;
}

std::filesystem::path root_of(const std::filesystem::path& path) { return path.root_path(); }

std::filesystem::path real_path(const std::filesystem::path& path) {
  std::error_code failure;
  const std::filesystem::path full = absolute_path(path);
  std::filesystem::path real = std::filesystem::weakly_canonical(full, failure);
  return failure ? full : real;
}

std::vector<FolderEntry> entries_of(const std::filesystem::path& folder) {
  std::vector<FolderEntry> entries;
  std::error_code failure;
  for (std::filesystem::directory_iterator found(folder, failure), end; !failure && found != end;
       found.increment(failure)) {
    std::error_code unknown;
    FolderEntry& entry = entries.emplace_back(FolderEntry{found->path().filename()});
    entry.link = found->is_symlink(unknown);
    if (found->is_directory(unknown)) entry.kind = FolderEntry::Kind::folder;
    // What may not be looked at counts as a file, so that opening it tells the user why.
    if (found->is_regular_file(unknown) || unknown == std::errc::permission_denied)
      entry.kind = FolderEntry::Kind::file;
  }
  if (failure)
    throw Error(ErrorCode::io, "cannot read the folder: " + failure.message(), {to_utf8(folder)},
                failure.value());
  return entries;
}

}  // namespace relz::os

#endif
