#include "relz/archive.hpp"

#include <algorithm>
#include <mutex>
#include <unordered_map>

#include "archive/archive_writer.hpp"
#include "archive/format_list.hpp"
#include "archive/names.hpp"
#include "archive/safe_names.hpp"
#include "archive/visit.hpp"
#include "base/guard.hpp"
#include "base/wildcards.hpp"
#include "stream/wrappers.hpp"

namespace relz {
namespace {

const Record& record_at(const Catalog& catalog, std::size_t index) {
  if (index < catalog.records.size()) return catalog.records[index];
  throw Error(ErrorCode::bad_argument, concat("there is no entry ", index, " among ", catalog.records.size()),
              catalog.place());
}

void require_editable(const Catalog& catalog) {
  if (catalog.container->can(Ability::edit)) return;
  throw Error(ErrorCode::unsupported,
              concat("only ", formats_that_can(Ability::edit), " files can be changed"), catalog.place());
}

Record with_content(const Catalog& catalog, const Record& record, ByteView content, int level, Gain gain) {
  check_level(level);
  Packed packed = at_place(catalog.place(record), [&] {
    return pack_content(catalog, record, {content.begin(), content.end()}, {.level = level}, gain);
  });
  packed.record.fresh = std::make_shared<const Bytes>(std::move(packed.stored));
  return std::move(packed.record);
}

/// Tests whether a pattern matches an entry's name, a folder that it is in, or the name of its extracted
/// file.
auto selector(const Catalog& catalog, const std::string& typed) {
  std::string pattern = game_folded(typed);
  if (pattern.ends_with('\\')) pattern += '*';
  return [&catalog, pattern, folder = pattern + "\\*",
          exact = catalog.container->exact_name(typed)](const Record& record) {
    if (exact) return record.name == *exact;
    const std::string name = game_folded(display_name(record.name));
    if (matches_wildcards(pattern, name) || matches_wildcards(folder, name)) return true;
    return matches_wildcards(pattern, game_folded(catalog.container->file_name(catalog.header, record)));
  };
}

}  // namespace

/// Folded names, entered when one is first looked for.
struct Archive::Lookup {
  std::mutex mutex;
  std::unordered_map<std::string, std::size_t> indices;
  std::size_t covered = 0;
};

Archive::Archive(Catalog catalog)
    : catalog_(std::make_unique<Catalog>(std::move(catalog))), lookup_(std::make_unique<Lookup>()) {}
Archive::Archive(Archive&&) noexcept = default;
Archive& Archive::operator=(Archive&&) noexcept = default;
Archive::~Archive() = default;

Archive Archive::open(const Source& source, const Context& context, std::optional<ArchiveFormat> format) {
  const Source content = unwrapped(source, context.limits);
  if (!format) {
    refuse_common_format(content, context.limits);
    format = detect_archive(content);
  }
  if (!format) {
    const std::string formats = formats_where([](const Container&) { return true; }, "or");
    throw Error(ErrorCode::unknown_format, concat("this is no ", formats, " file"), {source.name()});
  }
  return Archive(read_catalog(container_of(*format), content, context));
}

Archive Archive::open(const std::filesystem::path& path, const Context& context) {
  return open(Source::open(path), context);
}

Archive Archive::create(Game game) { return Archive(new_catalog(game)); }

ArchiveFormat Archive::format() const noexcept { return catalog_->container->id(); }
std::string Archive::variant() const { return catalog_->container->variant(catalog_->header); }
const Properties& Archive::properties() const noexcept { return catalog_->header.properties; }
std::size_t Archive::size() const noexcept { return catalog_->records.size(); }
const Entry& Archive::entry(std::size_t index) const { return record_at(*catalog_, index); }

std::string Archive::file_name(std::size_t index) const {
  const std::string name = catalog_->container->file_name(catalog_->header, record_at(*catalog_, index));
  const std::string path = safe_names({name}, {}, false).front().path;
  return path.substr(path.rfind('/') + 1);
}

std::optional<std::size_t> Archive::find(std::string_view name) const {
  const std::lock_guard lock(lookup_->mutex);
  for (std::size_t& index = lookup_->covered; index < size(); ++index) {
    const std::string& stored = catalog_->records[index].name;
    std::size_t& winner = lookup_->indices.emplace(game_folded(stored), index).first->second;
    if (catalog_->container->last_name_wins()) winner = index;
    if (!is_utf8(stored)) lookup_->indices.emplace(game_folded(display_name(stored)), index);
  }
  const std::optional<std::string> exact = catalog_->container->exact_name(name);
  const auto found = lookup_->indices.find(exact ? game_folded(*exact) : game_folded(name));
  return found != lookup_->indices.end() ? std::optional(found->second) : std::nullopt;
}

std::vector<std::size_t> Archive::select(const std::vector<std::string>& patterns) const {
  std::vector<bool> chosen(size(), patterns.empty());
  for (const std::string& typed : patterns) {
    const auto selects = selector(*catalog_, typed);
    bool found = false;
    for (std::size_t index = 0; index < size(); ++index) {
      if (selects(catalog_->records[index])) chosen[index] = found = true;
    }
    if (!found) throw Error(ErrorCode::bad_argument, concat("no entry matches ", typed), catalog_->place());
  }
  std::vector<std::size_t> indices;
  if (patterns.empty()) indices.reserve(size());
  for (std::size_t index = 0; index < size(); ++index) {
    if (chosen[index]) indices.push_back(index);
  }
  return indices;
}

bool Archive::matches(const std::string& pattern) const {
  return std::any_of(catalog_->records.begin(), catalog_->records.end(), selector(*catalog_, pattern));
}

Bytes Archive::read(std::size_t index, const Context& context) const {
  const Record& record = record_at(*catalog_, index);
  Content content = read_content(*catalog_, record, context.limits);
  if (content.oddity != nullptr) context.warn(content.oddity, catalog_->place(record));
  return std::move(content.bytes);
}

Bytes Archive::read_stored(std::size_t index, const Context& context) const {
  return relz::read_stored(*catalog_, record_at(*catalog_, index), context.limits);
}

Source Archive::open_entry(std::size_t index, const Context& context) const {
  const Record& record = record_at(*catalog_, index);
  if (std::optional<Source> content = open_content(*catalog_, record, context.limits))
    return std::move(*content);
  const std::string& archive = catalog_->source.name();
  return catalog_->source.derive(Source::own(
      read(index, context), concat(archive, archive.empty() ? "" : "/", display_name(record.name))));
}

std::vector<Error> Archive::verify(const Context& context) const {
  std::vector<Error> errors = visit_entries(
      *catalog_, catalog_->records, context, [](std::size_t, const Content&, bool) {},
      [](std::size_t, const Source& bytes, bool decoded) {
        if (decoded) read_in_pieces(bytes, 0, bytes.size(), [](ByteView) {});
      });
  if (auto error = catalog_->container->check_whole(*catalog_, context)) errors.push_back(std::move(*error));
  return errors;
}

void Archive::replace(std::size_t index, ByteView content, int level) {
  require_editable(*catalog_);
  Record record = record_at(*catalog_, index);
  if (!record.has_content()) record.compression = Compression::stored;
  Record fresh = with_content(*catalog_, record, content, level, Gain::optional);
  if (fresh.compression != record.compression) {
    const Compression safe = catalog_->container->safe_compressions(*catalog_)[index];
    if (gain_to_stay(safe) == Gain::none) fresh = with_content(*catalog_, record, content, level, Gain::none);
  }
  catalog_->records[index] = std::move(fresh);
  catalog_->edited = true;
}

std::size_t Archive::add(std::string_view name, ByteView content, std::optional<Compression> compression,
                         int level) {
  require_editable(*catalog_);
  Record record = at_place({catalog_->source.name(), display_name(name)},
                           [&] { return catalog_->container->new_record(catalog_->header, name); });
  if (find(record.name)) {
    throw Error(ErrorCode::exists, "the archive has this entry already", catalog_->place(record));
  }
  if (compression) {
    at_place(catalog_->place(record), [&] { catalog_->container->check_compression(record, *compression); });
  }
  record.compression = compression.value_or(record.compression);
  catalog_->records.push_back(
      with_content(*catalog_, record, content, level, gain_for_new(record.compression, content.size())));
  catalog_->edited = true;
  return size() - 1;
}

void Archive::remove(std::size_t index) {
  require_editable(*catalog_);
  record_at(*catalog_, index);
  catalog_->records.erase(catalog_->records.begin() + static_cast<std::ptrdiff_t>(index));
  lookup_ = std::make_unique<Lookup>();
  catalog_->edited = true;
}

void Archive::set_properties(Properties properties) {
  if (!catalog_->container->has_properties()) {
    const std::string formats = formats_where(&Container::has_properties, "or");
    throw Error(ErrorCode::unsupported, concat("only a ", formats, " has properties"), catalog_->place());
  }
  catalog_->container->check_properties(properties, ErrorCode::bad_argument);
  catalog_->header.properties = std::move(properties);
  catalog_->edited = true;
}

}  // namespace relz
