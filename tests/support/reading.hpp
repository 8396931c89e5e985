// Short ways to open and look into an archive.
#pragma once

#include <string>
#include <vector>

#include "base/endian.hpp"
#include "relz/archive.hpp"

namespace relz::test {

inline Archive archive_of(Bytes file, const Context& context = {}) {
  return Archive::open(Source::own(std::move(file), "sample"), context);
}

inline std::vector<Bytes> contents_of(const Archive& archive) {
  std::vector<Bytes> contents;
  for (const std::size_t index : archive.select({})) contents.push_back(archive.read(index));
  return contents;
}

inline std::vector<std::string> names_of(const Archive& archive) {
  std::vector<std::string> names;
  for (const std::size_t index : archive.select({})) names.push_back(archive.entry(index).name);
  return names;
}

/// "stored zlib".
inline std::string kinds_of(const Archive& archive) {
  std::string kinds;
  for (const std::size_t index : archive.select({})) {
    kinds.append(index == 0 ? "" : " ").append(to_string(archive.entry(index).compression));
  }
  return kinds;
}

inline std::uint32_t word_at(const Bytes& file, std::size_t at) {
  return load_le<std::uint32_t>(&file.at(at));
}

inline Bytes with_word(Bytes file, std::size_t at, std::size_t value) {
  store_le<std::uint32_t>(&file.at(at), static_cast<std::uint32_t>(value));
  return file;
}

/// A context that writes down its warnings.
struct Listener {
  Listener() = default;
  Listener(const Listener&) = delete;

  bool heard(std::string_view words) const { return said.find(words) != std::string::npos; }

  std::string said;
  Context context{.on_warning = [this](const Warning& warning) { said += warning.message() + '\n'; }};
};

}  // namespace relz::test
