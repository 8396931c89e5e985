// A look at one file or entry, and its conversion for other programs.
#include <cinttypes>
#include <cstdio>
#include <optional>
#include <utility>

#include "jobs.hpp"
#include "relz/convert.hpp"
#include "relz/encoding.hpp"
#include "relz/texture.hpp"

namespace relz::web {
namespace {

constexpr std::uint64_t kLargestPreviewed = 128 << 20;
constexpr std::uint64_t kLargestImage = 16 << 20;
constexpr std::uint64_t kMostText = 256 << 10;
constexpr std::size_t kMostStrings = 1000;

/// The entry that the request names, or else the file.
Input subject_of(const Job& job) {
  if (!job.request().contains("index")) return job.input();
  const Archive& archive = archive_of(job);
  const std::size_t index = job.request().at("index");
  // Under its file's name, since an extension may decide what it is.
  const Source content = Source::own(archive.read(index, job.context()), archive.file_name(index));
  Input input = find_inputs({content}).inputs.at(0);
  if (input.error) throw Error(*input.error);
  return input;
}

std::filesystem::path run_conversion(const Input& input, const Context& context) {
  const std::optional<Conversion> conversion = Conversion::of(input);
  if (!conversion) throw Error(ErrorCode::unsupported, "this file has no conversion", {input.name});
  std::filesystem::path path = output_path(conversion->output_name(input, input.file_name));
  conversion->run({input}, {path}, {}, context);
  return path;
}

Json output_with(ByteView bytes) {
  Download().write(bytes);
  return Download::named("preview");
}

Json picture_preview(const Archive& texture, std::size_t mipmap, const Context& context) {
  const Picture picture = read_picture(texture, mipmap, context);
  return {{"kind", "picture"},
          {"width", picture.width},
          {"height", picture.height},
          {"output", output_with(picture.pixels)}};
}

Json strings_preview(const Source& source, const Context& context) {
  Json rows = Json::array();
  std::size_t count = 0;
  for (const StringTable& table : read_string_tables(source, context)) {
    for (const StringTable::Row& row : table.rows) {
      if (++count > kMostStrings) continue;
      char key[24];
      std::snprintf(key, sizeof key, "0x%08" PRIX64, row.key);
      rows.push_back(Json::array({key, row.text}));
    }
  }
  return {{"kind", "strings"}, {"rows", std::move(rows)}, {"cut", count > kMostStrings}};
}

Json content_preview(const Source& source) {
  const bool cut = source.size() > kMostText;
  if (std::optional<std::string> text = readable_text(source.head(kMostText))) {
    return {{"kind", "text"}, {"text", std::move(*text)}, {"cut", cut}};
  }
  // The browser may know it as a picture.
  return {{"kind", "bytes"},
          {"output", output_with(source.head(source.size() > kLargestImage ? kMostText : kLargestImage))}};
}

Json preview_of(const Input& input, const Context& context) {
  if (input.format && can(*input.format, Ability::picture)) {
    return picture_preview(Archive::open(input.open(), context), 0, context);
  }
  if (input.is(Format::Kind::strings)) return strings_preview(input.open(), context);
  if (input.is(Format::Kind::config)) return content_preview(Source::open(run_conversion(input, context)));
  return content_preview(input.open());
}

}  // namespace

Json conversion_of(const Input& input) {
  const std::optional<Conversion> conversion = input.format ? Conversion::of(input) : std::nullopt;
  return conversion && conversion->search().wants(input) ? Json(conversion->extension()) : Json();
}

Json preview(Job& job) {
  if (job.request().contains("index")) {
    const Archive& archive = archive_of(job);
    const std::size_t index = job.request().at("index");
    const std::optional<Format> format = parse_format(to_string(archive.format()));
    if (format && can(*format, Ability::picture)) return picture_preview(archive, index, job.context());
    if (archive.entry(index).size > kLargestPreviewed) return {{"kind", "large"}};
  }
  const Input input = subject_of(job);
  Json shown = preview_of(input, job.context());
  shown["conversion"] = conversion_of(input);
  return shown;
}

Json convert_file(Job& job) {
  return {{"output", output_of(run_conversion(subject_of(job), job.context()))}};
}

}  // namespace relz::web
