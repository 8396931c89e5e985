#ifndef _WIN32

#include <unistd.h>

#include <filesystem>
#include <string>
#include <system_error>

#ifdef __APPLE__
#include <mach-o/dyld.h>

#include <climits>
#include <cstdint>
#endif

#include "hand_over.hpp"

namespace relz::python {
namespace {

/// Behind any links, such as those of pipx. Empty if it is not known.
std::filesystem::path this_program() {
  std::error_code unknown;
#ifdef __APPLE__
  std::string path(PATH_MAX, '\0');
  auto size = static_cast<std::uint32_t>(path.size());
  if (_NSGetExecutablePath(path.data(), &size) != 0) return {};
  return std::filesystem::canonical(path.c_str(), unknown);
#else
  return std::filesystem::canonical("/proc/self/exe", unknown);
#endif
}

}  // namespace

void hand_over(char** words) {
  const std::filesystem::path self = this_program();
  if (!self.empty()) ::execv((self.parent_path() / "relz-py").c_str(), words);
  // An installer may have linked this program to its cache, where it stands alone.
  ::execvp("relz-py", words);
}

}  // namespace relz::python

#endif
