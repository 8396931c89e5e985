// From an archive to a folder of files, and back. In a build without nlohmann-json, what reads or writes a
// manifest throws ErrorCode::unsupported.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "relz/archive.hpp"
#include "relz/inputs.hpp"
#include "relz/rewrite.hpp"

namespace relz {

struct ExtractOptions {
  /// As for Archive::select().
  std::vector<std::string> patterns{};
  /// Over an earlier extraction, this also removes the files that only that one had, unless they were edited.
  Overwrite overwrite = Overwrite::no;
  /// Write below the folder, under the archive's prefix, or under its name if it has none.
  bool by_prefix = false;
  /// Take the file as plain bytes, whatever it is, and write the LZSS blocks that their checksums give away,
  /// each named by its offset, with no manifest. Warns that this proves nothing about the rest, and throws if
  /// there is none. Not with `patterns` or `by_prefix`.
  bool scan = false;
  /// Put the text of each binarised config beside it. pack() leaves that out, and stops if it was edited.
  bool convert_configs = false;
};

struct Extracted {
  std::size_t files = 0;
  std::uint64_t size = 0;
  /// Entries whose own name the host forbids, or another entry has.
  std::size_t renamed = 0;
  /// Damaged entries. They do not stop the rest.
  std::vector<Error> errors;
  /// Where the files went.
  std::filesystem::path folder{};
  /// Files of an earlier extraction that the archive no longer has.
  std::size_t removed = 0;
  /// Bytes that a scan passed over, to bound its work.
  std::uint64_t unsearched = 0;
  /// Configs that got their text. It does not count among the `files`.
  std::size_t converted = 0;
};

/// Writes the entries and a manifest, and nothing outside `folder`. A new folder appears only when it is
/// whole.
RELZ_API Extracted extract(const Archive& archive, const std::filesystem::path& folder,
                           const ExtractOptions& options = {}, const Context& context = {});
/// Opens the archive first, or scans the file.
RELZ_API Extracted extract(const Source& source, const std::filesystem::path& folder,
                           const ExtractOptions& options = {}, const Context& context = {});

/// The name of an archive's folder: "mod" for "mod.package".
RELZ_API std::string extraction_name(const std::string& file_name);

/// Whether a search for archives should take this one. It leaves a .ts4script, which is a ZIP too.
RELZ_API bool can_extract(const Input& input);

/// Extracts each archive that find_inputs() gives into a folder of its own in `folder`. One in which no
/// pattern matches is passed over. One that fails has the error in its result, and does not stop the rest.
/// A scan tries every file, and passes over those of a folder that have no block.
RELZ_API std::vector<Extracted> extract_all(const std::vector<Location>& archives,
                                            const std::filesystem::path& folder,
                                            const ExtractOptions& options = {}, const Context& context = {});

struct PackOptions {
  /// Needed for a folder without a manifest, unless the target ends in ".pbo".
  std::optional<Game> game{};
  /// Compress the entries that would be stored, where that is safe.
  bool compress = false;
  /// Any level but this one implies `recompress`.
  int level = 6;
  /// Compress unedited entries anew too. Otherwise they keep their stored bytes, if the archive is at hand.
  bool recompress = false;
  /// Files to leave out: patterns for their paths, their names or their folders, in any letter case.
  std::vector<std::string> exclude{};
};

struct PackReport {
  std::size_t entries = 0;
  /// Against the manifest, if there is one.
  std::size_t added = 0;
  std::size_t removed = 0;
  std::uint64_t size = 0;
  /// Entries that `compress` left stored because a game may not read them otherwise.
  std::vector<std::string> skipped;
  /// Files that were excluded or are private keys, as paths in the folder.
  std::vector<std::string> left_out{};
  /// Entries of the target that a folder of only some entries left as they were.
  std::size_t kept = 0;
  /// Nothing was edited, and the result is the very file that was extracted.
  bool identical = false;
};

/// A folder of only some entries updates the target, if that is their archive and may be overwritten.
RELZ_API PackReport pack(const std::filesystem::path& folder, const Target& target,
                         const PackOptions& options = {}, const Context& context = {});

}  // namespace relz
