#include <atomic>
#include <random>

#include "base/system.hpp"
#include "base/text.hpp"
#include "relz/io.hpp"

namespace relz {

#ifndef _WIN32
// Names are bytes here, and those that are no UTF-8 must still open.
std::filesystem::path to_path(std::string_view utf8) { return {utf8}; }
std::string to_utf8(const std::filesystem::path& path) { return path.native(); }
#endif

std::filesystem::path os::temporary_name(const std::filesystem::path& target) {
  static std::atomic<std::uint32_t> serial{0};
  return target.parent_path() / concat(".relz-", hex(std::random_device()(), 8), hex(++serial, 4), ".tmp");
}

}  // namespace relz
