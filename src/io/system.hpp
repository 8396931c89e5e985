// The calls that differ between systems: system_posix.cpp and system_windows.cpp. Failures throw Error.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "relz/bytes.hpp"
#include "relz/error.hpp"
#include "relz/io.hpp"

namespace relz::os {

/// Tells one file or folder from all others: the device and inode, or the volume and index.
struct FileId {
  std::uint64_t device = 0;
  std::uint64_t index = 0;

  auto operator<=>(const FileId&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// Who besides its owner may use a file, as POSIX has it.
struct Access {
  /// The bits to read and write, for the group and for others.
  unsigned bits = 0066;
  /// The group that those bits are meant for.
  std::optional<std::uint32_t> group{};

  bool operator==(const Access&) const = default;
  /// Leaves only what `other` allows too.
  void narrow(const Access& other) noexcept;
  /// What is left for a file of another group, whose members count as anyone.
  unsigned bits_in_other_group() const noexcept { return bits & (0006 | (bits & 0006) << 3); }
};

struct FileStatus {
  FileId id{};
  /// Neither a folder nor a device.
  bool regular = false;
  bool read_only = false;
  std::uint64_t size = 0;
  std::uint64_t links = 0;
  /// In the system's own unit: when the content was last written, and when anything about it last changed.
  std::int64_t written = 0;
  std::int64_t changed = 0;
  unsigned mode = 0;
  Access access{};
};

class File {
 public:
  /// A descriptor or a HANDLE.
  using Handle = std::intptr_t;

  /// What is left to read of a file that can seek.
  struct Extent {
    std::uint64_t start = 0;
    std::uint64_t size = 0;
  };

  static File open_for_reading(const std::filesystem::path& path);
  /// Only for a device or a pipe, which is there already.
  static File open_device(const std::filesystem::path& path);
  static File standard_input();
  static File standard_output();
  /// In the folder for temporary files, and gone when it is closed.
  static File scratch();

  File(Handle handle, std::string name) noexcept : handle_(handle), name_(std::move(name)) {}
  File(File&& other) noexcept : handle_(std::exchange(other.handle_, -1)), name_(std::move(other.name_)) {}
  ~File();

  Handle handle() const noexcept { return handle_; }
  const std::string& name() const noexcept { return name_; }
  std::optional<Extent> extent() const;
  /// Nothing if the system will not tell, as for a console.
  std::optional<FileStatus> status() const;

  /// These two may give less than was asked for, and give 0 at the end.
  std::size_t read(MutableByteView out) const;
  std::size_t read_at(std::uint64_t offset, MutableByteView out) const;

  /// For what cannot seek. Do not mix it with write_at().
  void write(ByteView bytes) const;
  void write_at(std::uint64_t offset, ByteView bytes) const;

 private:
  Handle handle_;
  std::string name_;
};

enum class PathKind { absent, file, folder, device };

/// A link counts as what it points at, or as a file if that is missing. Pipes count as devices.
PathKind kind_of(const std::filesystem::path& path);

bool is_link(const std::filesystem::path& path);

/// These follow links, and give nothing for what is missing or may not be looked at.
std::optional<FileStatus> status_of(const std::filesystem::path& path);
std::optional<FileId> id_of(const std::filesystem::path& path);

/// These three stand in for std::filesystem's, since MinGW's takes \\server\share for a folder of this drive.
/// The type of what a link leads to; `not_found` for what is missing or may not be looked at.
std::filesystem::file_type type_of(const std::filesystem::path& path);
/// The path as it is, if the current folder is unknown.
std::filesystem::path absolute_path(const std::filesystem::path& path);
/// The start of its text that no folder lists: a slash, a drive or a share.
std::filesystem::path root_of(const std::filesystem::path& path);

/// What must be made for `folder` to be there, outermost first.
std::vector<std::filesystem::path> missing_folders(const std::filesystem::path& folder);

/// Absolute, with all links resolved. The part of it that does not exist is kept as it is.
std::filesystem::path real_path(const std::filesystem::path& path);

/// The same text for two spellings of a path that the system takes as one.
std::string path_identity(const std::filesystem::path& canonical);

/// Where a link points, even if nothing is there. Nothing for what is no link.
std::optional<std::filesystem::path> link_target(const std::filesystem::path& path);

/// Makes a folder, unless it is there. Whoever may read by `access` may enter it.
void make_folder(const std::filesystem::path& folder, const Access& access, const std::string& name);
/// Gives a finished folder its name.
void rename_folder(const std::filesystem::path& from, const std::filesystem::path& to);

/// In any order.
std::vector<FolderEntry> entries_of(const std::filesystem::path& folder);

/// Removes a folder and all in it, as far as it can, and follows no link.
void remove_tree(const std::filesystem::path& folder) noexcept;

/// A new file in its target's folder that goes away unless it is published, if possible even after a kill.
class Draft {
 public:
  struct Options {
    /// For messages.
    std::string name{};
    Access access{};
    /// A file that is replaced passes on its date too.
    bool keep_date = false;
    /// For tests of the way taken where a file system has no unnamed files.
    bool allow_unnamed = true;
    /// If not, a file that replaces another is not flushed first, and its name may be free for a moment.
    bool durable = true;
  };

  Draft(std::filesystem::path target, Options options);
  Draft(const Draft&) = delete;
  ~Draft();

  const File& file() const noexcept { return *file_; }
  /// Gives the file its name in one step. False if the name is taken and `replace` is not set.
  /// `last_check` is called just before that step, and may throw to prevent it.
  [[nodiscard]] bool publish(
      bool replace, const std::function<void()>& last_check = [] {});

 private:
  void open_named();
  bool link_as(const std::filesystem::path& name);

  std::filesystem::path target_;
  Options options_;
  /// Empty while the file has no name, and after it is published.
  std::filesystem::path temporary_;
  std::optional<File> file_;
};

/// Writes into a file that is there, which is many times faster than freeing it and making another, but is
/// not one step. False, with nothing changed, unless it is the user's own ordinary file, with no other name,
/// and no more open than `access`.
bool write_over(const std::filesystem::path& path, ByteView content, const Access& access);

/// Makes a file without a draft, for a folder that has no name yet. False, with no file made, if anything
/// fails: a draft will then say why.
bool write_new(const std::filesystem::path& path, ByteView content, const Access& access);

/// A hidden name beside `target` that is short whatever the target's length, and new at each call.
std::filesystem::path temporary_name(const std::filesystem::path& target);

}  // namespace relz::os
