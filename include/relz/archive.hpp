// Game archives: packages, BIG and PBO files, and the textures and models that hold compressed parts.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "relz/api.h"
#include "relz/bytes.hpp"
#include "relz/context.hpp"
#include "relz/io.hpp"

namespace relz {

/// What each can do is told by can(), in formats.hpp.
/// The name of `far_archive` as text is "far", which windows.h takes for a macro.
enum class ArchiveFormat { dbpf, big, pbo, paa, odol, zip, far_archive };

/// What a new archive is made for.
enum class Game {
  sc4,
  sims2,
  sims3,
  sims4,
  spore,
  pbo,
  big,    ///< BIGF, for Command & Conquer: Generals
  big4,   ///< BIG4, for The Battle for Middle-earth
  viv,    ///< BIGF as Need for Speed has it
  far1a,  ///< The Sims
  far1b,  ///< The Sims Online, by name
  far3,   ///< The Sims Online, by number and with compression
};

/// `deleted`, `encrypted` and `unknown` have no content to read. Their stored bytes are carried through
/// untouched.
enum class Compression {
  stored,
  refpack,
  zlib,
  lzss,
  lzo,
  rle,
  deleted,
  encrypted,
  unknown,
  deflate,
  huffman,
  byte_pair,
};

/// The names as spelled above, with a hyphen: "byte-pair".
RELZ_API const char* to_string(ArchiveFormat format) noexcept;
RELZ_API const char* to_string(Game game) noexcept;
RELZ_API const char* to_string(Compression compression) noexcept;
RELZ_API std::optional<ArchiveFormat> parse_archive_format(std::string_view name) noexcept;
RELZ_API std::optional<Game> parse_game(std::string_view name) noexcept;
RELZ_API std::optional<Compression> parse_compression(std::string_view name) noexcept;
/// In the order of the enum.
RELZ_API std::vector<Game> all_games();

/// What identifies a resource in a DBPF package.
struct ResourceKey {
  std::uint32_t type = 0;
  std::uint32_t group = 0;
  std::uint64_t instance = 0;

  auto operator<=>(const ResourceKey&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm
};

/// "220557DA_80000000_0012345678ABCDEF".
RELZ_API std::string to_string(const ResourceKey& key);
/// Reads that form, also at the start of a file name from s3pe, s4pe or Sims 4 Studio.
RELZ_API std::optional<ResourceKey> parse_key(std::string_view text) noexcept;

struct Entry {
  /// The stored bytes, in no known encoding: see display_name(). In a package, the key as text.
  std::string name;
  /// Packages only.
  ResourceKey key{};
  Compression compression = Compression::stored;
  /// As the index declares it. Obfuscated archives lie.
  std::uint64_t size = 0;
  std::uint64_t stored_size = 0;
  /// Unix seconds. PBO only.
  std::uint32_t time = 0;
};

/// A name as UTF-8: as it is if that is valid, else read as Windows-1252. It may hold control characters.
RELZ_API std::string display_name(std::string_view name);

/// A PBO's header fields, in order. Keys may repeat.
using Properties = std::vector<std::pair<std::string, std::string>>;

/// By content; the name's extension counts only for a file too damaged or too plain to tell.
RELZ_API std::optional<ArchiveFormat> detect_archive(const Source& source);

struct Catalog;

/// An archive's index, and changes to it. Data stays in the source until it is asked for.
/// The const functions may be called from several threads at once.
class RELZ_API Archive {
 public:
  /// Throws if the index is damaged. A damaged entry throws only when it is read.
  static Archive open(const Source& source, const Context& context = {},
                      std::optional<ArchiveFormat> format = {});
  static Archive open(const std::filesystem::path& path, const Context& context = {});
  static Archive create(Game game);

  Archive(Archive&&) noexcept;
  Archive& operator=(Archive&&) noexcept;
  ~Archive();

  ArchiveFormat format() const noexcept;
  /// For people: "DBPF 2.1 (The Sims 4)".
  std::string variant() const;
  const Properties& properties() const noexcept;

  /// A package's DIR record is no entry: it is read with the index, and written anew.
  std::size_t size() const noexcept;
  const Entry& entry(std::size_t index) const;
  /// What to call the entry's content if it is saved alone: as extract() would, without the folders.
  std::string file_name(std::size_t index) const;
  /// Takes a name in any letter case and with either slash, or a key as text. Of several it gives the one
  /// that the game uses: the last in a PBO, else the first.
  std::optional<std::size_t> find(std::string_view name) const;
  /// The entries that match any of the patterns, or all if there are none. `*` and `?` are wildcards, and
  /// a folder's name matches what is in it. Throws ErrorCode::bad_argument for one that matches nothing.
  std::vector<std::size_t> select(const std::vector<std::string>& patterns) const;
  /// Whether select() would take the pattern.
  bool matches(const std::string& pattern) const;

  Bytes read(std::size_t index, const Context& context = {}) const;
  Bytes read_stored(std::size_t index, const Context& context = {}) const;
  /// The content as a source, which may outlive the archive. Where the format allows, it is decoded as it is
  /// read, best from start to end, and damage shows only then. Otherwise it is read whole now.
  Source open_entry(std::size_t index, const Context& context = {}) const;
  /// Decodes every entry and checks every checksum. Returns what is damaged.
  std::vector<Error> verify(const Context& context = {}) const;

  /// Keeps the entry's kind of compression, where the game's rules allow.
  void replace(std::size_t index, ByteView content, int level = 6);
  /// Appends an entry, and returns its index. By default a PBO stores it, and a package compresses it:
  /// zlib for The Sims 4, else RefPack. Throws ErrorCode::exists if the name is taken.
  std::size_t add(std::string_view name, ByteView content, std::optional<Compression> compression = {},
                  int level = 6);
  /// Later entries move down by one.
  void remove(std::size_t index);
  void set_properties(Properties properties);

  /// Entries that were not changed keep their stored bytes. The result is read back and checked before it
  /// takes the name `path`, which may be the file that was opened.
  void save(const std::filesystem::path& path, Overwrite overwrite, const Context& context = {}) const;
  Bytes to_bytes(const Context& context = {}) const;

  /// For the library's own use.
  const Catalog& catalog() const noexcept { return *catalog_; }

 private:
  struct Lookup;
  explicit Archive(Catalog catalog);
  std::unique_ptr<Catalog> catalog_;
  std::unique_ptr<Lookup> lookup_;
};

}  // namespace relz
