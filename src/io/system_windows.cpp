#ifdef _WIN32

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>
#include <vector>

#include "base/text.hpp"
#include "io/system.hpp"
#include "io/windows.hpp"
#include "relz/io.hpp"

namespace relz {

std::filesystem::path to_path(std::string_view utf8) {
  std::wstring wide(utf8.size(), L'\0');
  const int size = static_cast<int>(utf8.size());
  wide.resize(
      static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size)));
  return wide;
}

std::string to_utf8(const std::filesystem::path& path) {
  const int size = static_cast<int>(path.native().size());
  std::string utf8(3 * path.native().size(), '\0');
  utf8.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, path.c_str(), size, utf8.data(), 3 * size, nullptr, nullptr)));
  return utf8;
}

namespace os {
namespace {

namespace fs = std::filesystem;

// Consoles and network drives refuse much larger ones.
constexpr std::size_t kLargestTransfer = std::size_t{16} << 20;
constexpr std::wstring_view kDevicePrefix = LR"(\\.\)";

int errno_for(DWORD code) {
  switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME: return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_WRITE_PROTECT: return EACCES;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS: return EEXIST;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL: return ENOSPC;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA: return EPIPE;
    case ERROR_DIRECTORY: return ENOTDIR;
    case ERROR_INVALID_NAME: return EINVAL;
    case ERROR_FILENAME_EXCED_RANGE: return ENAMETOOLONG;
    case ERROR_TOO_MANY_OPEN_FILES: return EMFILE;
    default: return EIO;
  }
}

File copy_standard(DWORD which, const char* action, const char* name) {
  HANDLE self = GetCurrentProcess();
  HANDLE copy = nullptr;
  if (!DuplicateHandle(self, GetStdHandle(which), self, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS))
    fail(action, name);
  return {reinterpret_cast<File::Handle>(copy), name};
}

OVERLAPPED at_offset(std::uint64_t offset) {
  OVERLAPPED position{};
  position.Offset = static_cast<DWORD>(offset);
  position.OffsetHigh = static_cast<DWORD>(offset >> 32);
  return position;
}

std::size_t read_some(const File& file, MutableByteView out, OVERLAPPED* position) {
  DWORD count = 0;
  const auto wanted = static_cast<DWORD>(std::min(out.size(), kLargestTransfer));
  if (ReadFile(handle_of(file), out.data(), wanted, &count, position)) return count;
  if (GetLastError() != ERROR_BROKEN_PIPE && GetLastError() != ERROR_HANDLE_EOF) fail("read", file.name());
  return 0;
}

std::size_t write_some(const File& file, ByteView bytes, OVERLAPPED* position) {
  DWORD count = 0;
  const auto wanted = static_cast<DWORD>(std::min(bytes.size(), kLargestTransfer));
  if (!WriteFile(handle_of(file), bytes.data(), wanted, &count, position)) fail("write", file.name());
  return count;
}

// Empty if the path has none.
std::wstring full_name(const fs::path& path) {
  std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  return full;
}

// Other reparse points, such as OneDrive's, are ordinary files and folders.
bool is_link_entry(const WIN32_FIND_DATAW& found) {
  return (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
         IsReparseTagNameSurrogate(found.dwReserved0);
}

}  // namespace

void fail(const char* action, const std::string& name, DWORD code) {
  std::array<wchar_t, 512> text{};
  FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
                 nullptr, code, 0, text.data(), static_cast<DWORD>(text.size()), nullptr);
  std::string reason = to_utf8(text.data());
  reason.erase(reason.find_last_not_of(". \r\n") + 1);
  throw Error(ErrorCode::io,
              concat("cannot ", action, ": ", reason.empty() ? concat("error ", code) : reason), {name},
              errno_for(code));
}

std::wstring long_form(const fs::path& path) {
  if (path.native().starts_with(kDevicePrefix)) return path.native();
  std::wstring full = full_name(path);
  if (full.empty()) return path.native();
  if (full.starts_with(LR"(\\?\)")) return full;
  if (!full.starts_with(kDevicePrefix))
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
  // Whoever writes NUL means the device; whoever writes out\con.dbf does not.
  if (path.has_parent_path() || path.has_extension()) {
    throw Error(ErrorCode::io, "Windows keeps this name for a device; choose another", {to_utf8(path)});
  }
  return full;
}

File open_handle(const fs::path& path, DWORD access, DWORD disposition, DWORD flags, const char* action,
                 std::string name) {
  const std::wstring full = long_form(path);
  HANDLE opened = CreateFileW(full.c_str(), access, kShareAll, nullptr, disposition, flags, nullptr);
  if (opened == INVALID_HANDLE_VALUE) fail(action, name);
  return {reinterpret_cast<File::Handle>(opened), std::move(name)};
}

File open_to_ask(const fs::path& path) {
  HANDLE opened = INVALID_HANDLE_VALUE;
  try {
    opened = CreateFileW(long_form(path).c_str(), FILE_READ_ATTRIBUTES, kShareAll, nullptr, OPEN_EXISTING,
                         FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  } catch (const Error&) {
    // The name of a device, which no file has.
  }
  return {reinterpret_cast<File::Handle>(opened), {}};
}

File File::open_for_reading(const fs::path& path) {
  return open_handle(path, GENERIC_READ, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, "open", to_utf8(path));
}

File File::open_device(const fs::path& path) {
  return open_handle(path, GENERIC_WRITE, OPEN_EXISTING, 0, "open", to_utf8(path));
}

File File::standard_input() { return copy_standard(STD_INPUT_HANDLE, "read", "standard input"); }

File File::standard_output() { return copy_standard(STD_OUTPUT_HANDLE, "write", "standard output"); }

File File::scratch() {
  std::array<wchar_t, MAX_PATH + 2> folder{};
  GetTempPathW(static_cast<DWORD>(folder.size()), folder.data());
  return open_handle(temporary_name(folder.data()), GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                     FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, "create a temporary file",
                     to_utf8(folder.data()));
}

File::~File() {
  if (handle_ != -1) CloseHandle(handle_of(*this));
}

std::optional<File::Extent> File::extent() const {
  LARGE_INTEGER size{};
  LARGE_INTEGER position{};
  if (GetFileType(handle_of(*this)) != FILE_TYPE_DISK || !GetFileSizeEx(handle_of(*this), &size) ||
      !SetFilePointerEx(handle_of(*this), LARGE_INTEGER{}, &position, FILE_CURRENT)) {
    return std::nullopt;
  }
  const auto start = static_cast<std::uint64_t>(std::min(position.QuadPart, size.QuadPart));
  return Extent{start, static_cast<std::uint64_t>(size.QuadPart) - start};
}

std::optional<FileStatus> File::status() const {
  BY_HANDLE_FILE_INFORMATION about{};
  FILE_BASIC_INFO times{};
  if (handle_ == -1 || GetFileType(handle_of(*this)) != FILE_TYPE_DISK ||
      !GetFileInformationByHandle(handle_of(*this), &about)) {
    return std::nullopt;
  }
  GetFileInformationByHandleEx(handle_of(*this), FileBasicInfo, &times, sizeof times);
  const auto join = [](DWORD high, DWORD low) { return std::uint64_t{high} << 32 | low; };
  return FileStatus{.id = {about.dwVolumeSerialNumber, join(about.nFileIndexHigh, about.nFileIndexLow)},
                    .regular = (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0,
                    .read_only = (about.dwFileAttributes & FILE_ATTRIBUTE_READONLY) != 0,
                    .size = join(about.nFileSizeHigh, about.nFileSizeLow),
                    .links = about.nNumberOfLinks,
                    .written = times.LastWriteTime.QuadPart,
                    .changed = times.ChangeTime.QuadPart};
}

std::size_t File::read(MutableByteView out) const { return read_some(*this, out, nullptr); }

std::size_t File::read_at(std::uint64_t offset, MutableByteView out) const {
  OVERLAPPED position = at_offset(offset);
  return read_some(*this, out, &position);
}

void File::write(ByteView bytes) const {
  while (!bytes.empty()) bytes = bytes.subspan(write_some(*this, bytes, nullptr));
}

void File::write_at(std::uint64_t offset, ByteView bytes) const {
  while (!bytes.empty()) {
    OVERLAPPED position = at_offset(offset);
    const std::size_t written = write_some(*this, bytes, &position);
    bytes = bytes.subspan(written);
    offset += written;
  }
}

PathKind kind_of(const fs::path& path) {
  const std::wstring full = long_form(path);
  if (full.starts_with(kDevicePrefix)) return PathKind::device;
  const DWORD attributes = GetFileAttributesW(full.c_str());
  if (attributes != INVALID_FILE_ATTRIBUTES) {
    return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? PathKind::folder : PathKind::file;
  }
  const DWORD code = GetLastError();
  if (code != ERROR_FILE_NOT_FOUND && code != ERROR_PATH_NOT_FOUND)
    fail("create the file", to_utf8(path), code);
  return PathKind::absent;
}

bool is_link(const fs::path& path) {
  WIN32_FIND_DATAW found{};
  HANDLE search = FindFirstFileW(long_form(path).c_str(), &found);
  return search != INVALID_HANDLE_VALUE && FindClose(search) != 0 && is_link_entry(found);
}

std::optional<FileStatus> status_of(const fs::path& path) { return open_to_ask(path).status(); }

std::optional<fs::path> link_target(const fs::path& path) {
  if (!is_link(path)) return std::nullopt;
  const File link =
      open_handle(path, 0, OPEN_EXISTING, FILE_FLAG_OPEN_REPARSE_POINT | FILE_FLAG_BACKUP_SEMANTICS,
                  "follow the link", to_utf8(path));
  // A REPARSE_DATA_BUFFER, in words: the tag, two more, then the name's offset and length in bytes.
  std::vector<wchar_t> data(MAXIMUM_REPARSE_DATA_BUFFER_SIZE / 2);
  DWORD size = 0;
  if (!DeviceIoControl(handle_of(link), FSCTL_GET_REPARSE_POINT, nullptr, 0, data.data(),
                       MAXIMUM_REPARSE_DATA_BUFFER_SIZE, &size, nullptr)) {
    fail("follow the link", link.name());
  }
  const DWORD tag = DWORD{data[1]} << 16 | data[0];
  const std::size_t start = (tag == IO_REPARSE_TAG_SYMLINK ? 10U : 8U) + data[4] / 2U;
  const std::size_t length = data[5] / 2U;
  if ((tag != IO_REPARSE_TAG_SYMLINK && tag != IO_REPARSE_TAG_MOUNT_POINT) || start + length > size / 2) {
    fail("follow the link", link.name(), ERROR_INVALID_REPARSE_DATA);
  }
  const std::wstring name(&data[start], length);
  if (name.starts_with(LR"(\??\UNC\)")) return L"\\" + name.substr(7);
  return name.starts_with(LR"(\??\)") ? name.substr(4) : name;
}

std::string path_identity(const fs::path& canonical) {
  std::wstring text = fs::path(canonical).make_preferred().native();
  const int length = static_cast<int>(text.size());
  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, text.data(), length, text.data(), length);
  return to_utf8(text);
}

fs::file_type type_of(const fs::path& path) {
  std::wstring full;
  try {
    full = long_form(path);
  } catch (const Error&) {
    return fs::file_type::not_found;
  }
  // Asking about a pipe would use it up.
  if (full.starts_with(kDevicePrefix)) return fs::file_type::character;
  const DWORD attributes = GetFileAttributesW(full.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return fs::file_type::not_found;
  if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && is_link(path) && !status_of(path))
    return fs::file_type::not_found;
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? fs::file_type::directory : fs::file_type::regular;
}

fs::path absolute_path(const fs::path& path) {
  const std::wstring full = full_name(path);
  return full.empty() ? path : fs::path(full);
}

fs::path root_of(const fs::path& path) {
  constexpr std::wstring_view kSlashes = L"\\/";
  const std::wstring& text = path.native();
  if (text.find_first_not_of(kSlashes) != 2) return path.root_path();
  // The parts are a server and a share, or ? and a drive, or ?, UNC, a server and a share.
  std::size_t end = 1;
  for (int parts = text.starts_with(LR"(\\?\UNC\)") ? 4 : 2; parts > 0; --parts) {
    end = text.find_first_of(kSlashes, end + 1);
    if (end == std::wstring::npos) return path;
  }
  return text.substr(0, end + 1);
}

fs::path real_path(const fs::path& path) {
  const File file = open_to_ask(path);
  const DWORD length = file.handle() == -1 ? 0 : GetFinalPathNameByHandleW(handle_of(file), nullptr, 0, 0);
  if (length == 0) {
    const fs::path full = absolute_path(path);
    const bool below_root = full.has_root_directory() && full.native() != root_of(full).native();
    return below_root ? real_path(full.parent_path()) / full.filename() : full;
  }
  std::wstring real(length, L'\0');
  real.resize(GetFinalPathNameByHandleW(handle_of(file), real.data(), length, 0));
  if (real.starts_with(LR"(\\?\UNC\)")) return L"\\" + real.substr(7);
  return real.starts_with(LR"(\\?\)") ? real.substr(4) : real;
}

std::vector<FolderEntry> entries_of(const fs::path& folder) {
  std::vector<FolderEntry> entries;
  WIN32_FIND_DATAW found{};
  HANDLE search = FindFirstFileW(long_form(folder / "*").c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) {
    if (GetLastError() != ERROR_FILE_NOT_FOUND) fail("read the folder", to_utf8(folder));
    return entries;
  }
  const std::unique_ptr<void, decltype(&FindClose)> cleanup(search, FindClose);
  do {
    const std::wstring_view name = found.cFileName;
    const bool is_folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    if (name == L"." || name == L"..") continue;
    entries.push_back({name, is_folder ? FolderEntry::Kind::folder : FolderEntry::Kind::file,
                       is_link_entry(found), (found.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) != 0});
  } while (FindNextFileW(search, &found));
  if (GetLastError() != ERROR_NO_MORE_FILES) fail("read the folder", to_utf8(folder));
  return entries;
}

}  // namespace os
}  // namespace relz

#endif
