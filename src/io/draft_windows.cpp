// New files and folders, and how they get their names. They take the ACL that their folder hands down.
#ifdef _WIN32

#include <cstddef>
#include <cstring>
#include <utility>

#include "io/windows.hpp"

namespace relz::os {
namespace {

namespace fs = std::filesystem;

// A file so marked goes when its last handle closes, however the process ends.
bool mark_for_deletion(const File& file, bool marked) {
  FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(marked)};
  return SetFileInformationByHandle(handle_of(file), FileDispositionInfo, &disposition, sizeof disposition) !=
         0;
}

// From Windows 10 on, NTFS can replace a file that is open, in one step.
bool replace_as_posix_does(const File& file, const std::wstring& target) {
  constexpr auto kFileRenameInfoEx = static_cast<FILE_INFO_BY_HANDLE_CLASS>(22);
  constexpr DWORD kReplaceWithPosixSemantics = 3;
  const std::size_t name_size = target.size() * sizeof(wchar_t);
  FILE_RENAME_INFO request{};
  request.FileNameLength = static_cast<DWORD>(name_size);
  Bytes buffer(sizeof request + name_size);
  std::memcpy(buffer.data(), &request, sizeof request);
  std::memcpy(buffer.data(), &kReplaceWithPosixSemantics, sizeof kReplaceWithPosixSemantics);
  std::memcpy(&buffer[offsetof(FILE_RENAME_INFO, FileName)], target.data(), name_size);
  return SetFileInformationByHandle(handle_of(file), kFileRenameInfoEx, buffer.data(),
                                    static_cast<DWORD>(buffer.size())) != 0;
}

// Elsewhere an open file cannot be replaced, but it can be moved aside and deleted.
void replace_file(const File& file, const std::wstring& from, const fs::path& target) {
  const std::wstring to = long_form(target);
  if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING)) return;
  const DWORD refusal = GetLastError();
  if ((GetFileAttributesW(to.c_str()) & FILE_ATTRIBUTE_DIRECTORY) != 0) {
    fail("replace the file", file.name(), refusal);
  }
  if (replace_as_posix_does(file, to)) return;
  const std::wstring aside = long_form(temporary_name(target));
  if (!MoveFileExW(to.c_str(), aside.c_str(), 0)) fail("replace the file", file.name());
  if (!MoveFileExW(from.c_str(), to.c_str(), 0)) {
    const DWORD code = GetLastError();
    MoveFileExW(aside.c_str(), to.c_str(), 0);
    fail("replace the file", file.name(), code);
  }
  DeleteFileW(aside.c_str());
}

// The system may refuse either, as FAT does, and the content matters more.
void take_over(const File& file, const std::wstring& from, const fs::path& target, bool keep_date) {
  const std::wstring old = long_form(target);
  for (const SECURITY_INFORMATION part : {GROUP_SECURITY_INFORMATION, DACL_SECURITY_INFORMATION}) {
    DWORD size = 0;
    GetFileSecurityW(old.c_str(), part, nullptr, 0, &size);
    Bytes security(size);
    if (size != 0 && GetFileSecurityW(old.c_str(), part, security.data(), size, &size)) {
      SetFileSecurityW(from.c_str(), part, security.data());
    }
  }
  WIN32_FILE_ATTRIBUTE_DATA about{};
  if (keep_date && GetFileAttributesExW(old.c_str(), GetFileExInfoStandard, &about)) {
    SetFileTime(handle_of(file), &about.ftCreationTime, nullptr, &about.ftLastWriteTime);
  }
}

/// Windows replaces no read-only file. The mark is lifted meanwhile, and goes to whatever then has the name.
class WritableForNow {
 public:
  explicit WritableForNow(std::wstring path)
      : path_(std::move(path)), attributes_(GetFileAttributesW(path_.c_str())) {
    if (was_read_only()) SetFileAttributesW(path_.c_str(), attributes_ & ~DWORD{FILE_ATTRIBUTE_READONLY});
  }
  WritableForNow(const WritableForNow&) = delete;
  ~WritableForNow() {
    if (was_read_only()) SetFileAttributesW(path_.c_str(), attributes_);
  }

 private:
  bool was_read_only() const {
    return attributes_ != INVALID_FILE_ATTRIBUTES && (attributes_ & FILE_ATTRIBUTE_READONLY) != 0;
  }

  std::wstring path_;
  DWORD attributes_;
};

}  // namespace

void make_folder(const fs::path& folder, const Access& /*access*/, const std::string& name) {
  if (!CreateDirectoryW(long_form(folder).c_str(), nullptr) && GetLastError() != ERROR_ALREADY_EXISTS) {
    fail("make the folder", name);
  }
}

// A virus scanner or the indexer holds new files for a moment, and their folder cannot move until it lets go.
void rename_folder(const fs::path& from, const fs::path& to) {
  constexpr DWORD kLongestPause = 2560;
  for (DWORD pause = 10; !MoveFileExW(long_form(from).c_str(), long_form(to).c_str(), 0); pause *= 2) {
    const DWORD code = GetLastError();
    const bool held =
        code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION;
    if (!held || pause > kLongestPause) fail("name the folder", to_utf8(to), code);
    Sleep(pause);
  }
}

bool write_new(const std::filesystem::path& /*path*/, ByteView /*content*/, const Access& /*access*/) {
  return false;
}

bool write_over(const std::filesystem::path& /*path*/, ByteView /*content*/, const Access& /*access*/) {
  return false;
}

Draft::Draft(fs::path target, Options options)
    : target_(std::move(target)),
      options_(std::move(options)),
      temporary_(long_form(temporary_name(target_))) {
  file_.emplace(open_handle(temporary_, GENERIC_READ | GENERIC_WRITE | DELETE, CREATE_NEW,
                            FILE_ATTRIBUTE_NORMAL, "create the file", options_.name));
  if (options_.allow_unnamed) mark_for_deletion(file(), true);
}

Draft::~Draft() {
  if (!temporary_.empty() && !mark_for_deletion(file(), true)) DeleteFileW(temporary_.c_str());
}

bool Draft::publish(bool replace, const std::function<void()>& last_check) {
  last_check();
  if (!mark_for_deletion(file(), false)) fail("create the file", file().name());
  const std::wstring to = long_form(target_);
  if (!MoveFileExW(temporary_.c_str(), to.c_str(), 0)) {
    const DWORD code = GetLastError();
    if (code != ERROR_ALREADY_EXISTS && code != ERROR_FILE_EXISTS)
      fail("create the file", file().name(), code);
    if (!replace) return false;
    take_over(file(), temporary_.native(), target_, options_.keep_date);
    if (options_.durable && !FlushFileBuffers(handle_of(file()))) fail("write", file().name());
    last_check();
    const WritableForNow writable(to);
    replace_file(file(), temporary_.native(), target_);
  }
  temporary_.clear();
  return true;
}

}  // namespace relz::os

#endif
