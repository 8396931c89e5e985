#include <algorithm>
#include <optional>
#include <utility>

#include "jobs.hpp"
#include "relz/folder.hpp"

namespace relz::web {
namespace {

struct OpenArchive {
  Input input;
  Archive archive;
};

std::optional<OpenArchive> last_archive;

const OpenArchive& open_archive(const Job& job) {
  const std::string name = job.request().at("name");
  if (last_archive && last_archive->input.name == name) return *last_archive;
  last_archive.reset();
  Input input = job.input();
  Archive archive = Archive::open(input.open(), job.context());
  return last_archive.emplace(OpenArchive{std::move(input), std::move(archive)});
}

}  // namespace

const Archive& archive_of(const Job& job) { return open_archive(job).archive; }

Json list_entries(Job& job) {
  // Its warnings come when it is opened.
  last_archive.reset();
  const auto& [input, archive] = open_archive(job);
  Json entries = Json::array();
  for (std::size_t index = 0; index < archive.size(); ++index) {
    const Entry& entry = archive.entry(index);
    entries.push_back(
        Json::array({printable(display_name(entry.name)), entry.size, to_string(entry.compression)}));
  }
  Json properties = Json::array();
  for (const auto& [key, value] : archive.properties()) {
    properties.push_back(Json::array({printable(display_name(key)), printable(display_name(value))}));
  }
  return {{"variant", archive.variant()},
          {"properties", std::move(properties)},
          {"entries", std::move(entries)},
          {"shrinks", can_recompress(input)},
          {"stores", can_recompress(input, {.mode = RecompressOptions::Mode::compress})},
          {"picture", input.format && can(*input.format, Ability::picture)},
          {"conversion", conversion_of(input)}};
}

Json search_entries(Job& job) {
  const Archive& archive = archive_of(job);
  const std::string pattern = job.request().at("pattern");
  return archive.matches(pattern) ? Json(archive.select({pattern})) : Json::array();
}

Json save_entry(Job& job) {
  constexpr std::uint64_t kPiece = 4 << 20;
  const Archive& archive = archive_of(job);
  const std::size_t index = job.request().at("index");
  const Source content = archive.open_entry(index, job.context());
  Download output;
  job.expect(content.size());
  for (std::uint64_t at = 0; at < content.size(); at += kPiece) {
    const Bytes piece = content.read(at, std::min(kPiece, content.size() - at));
    output.write(piece);
    job.context().advance(piece.size());
  }
  return {{"output", Download::named(archive.file_name(index))}};
}

Json extract_entries(Job& job) {
  const auto& [input, archive] = open_archive(job);
  job.expect(input.size);
  // Beside the archive, as the command would put it: the manifest notes the way back.
  const std::filesystem::path folder = input.path.parent_path() / ".relz-extracted";
  const ExtractOptions options{.convert_configs = job.request().at("convert_configs")};
  const Extracted result = extract(archive, folder, options, job.context());
  const std::string name = extraction_name(input.file_name);
  return {{"output", output_of(folder, name + (name + ".zip" == input.file_name ? "_files.zip" : ".zip"))},
          {"files", result.files},
          {"renamed", result.renamed},
          {"errors", notices_of(result.errors)}};
}

Json shrink_archive(Job& job) {
  const auto& [input, archive] = open_archive(job);
  job.expect(input.size);
  using Mode = RecompressOptions::Mode;
  const RecompressOptions options{.mode = job.request().at("compress") ? Mode::compress : Mode::keep};
  const std::filesystem::path path = output_path(input.file_name);
  const Recompressed result = recompress(archive, {path}, options, job.context());
  return {{"output", output_of(path)},
          {"old_size", result.old_size},
          {"new_size", result.new_size},
          {"left_stored", result.left_stored},
          {"skipped", result.skipped.size()}};
}

}  // namespace relz::web
