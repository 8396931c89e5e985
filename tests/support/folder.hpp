#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "relz/bytes.hpp"

namespace relz::test {

/// A new, empty folder that is removed with all that it holds. Names are UTF-8, with slashes.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  ~TempFolder();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const;

  /// Makes the folders on the way, and returns the file's path.
  std::filesystem::path write(std::string_view name, ByteView content) const;
  std::filesystem::path write(std::string_view name, std::string_view text) const;
  Bytes read(std::string_view name) const;
  std::string read_text(std::string_view name) const;
  /// Everything in it but folders, at any depth, sorted.
  std::vector<std::string> files() const;

 private:
  std::filesystem::path path_;
};

}  // namespace relz::test
