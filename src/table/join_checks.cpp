#include "table/join_checks.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/crc32.hpp"
#include "base/text.hpp"
#include "format/dbc/table_reader.hpp"
#include "table/schema.hpp"

namespace relz::table {
namespace {

using Files = std::vector<const Input*>;
/// A file, and an earlier one that holds the same table.
using Copies = std::vector<std::pair<const Input*, const Input*>>;

/// The CRC-32 of the records' first `most` bytes.
std::uint32_t sum_records(TableReader& reader, std::uint64_t most, const Context& context) {
  std::uint64_t left = std::min(most, reader.header().declared_body_size());
  Bytes piece(static_cast<std::size_t>(std::min<std::uint64_t>(left, 256 << 10)));
  std::uint32_t crc = 0;
  while (left != 0) {
    piece.resize(static_cast<std::size_t>(std::min<std::uint64_t>(left, piece.size())));
    const std::size_t size = reader.decode(piece);
    crc = crc32_of(ByteView(piece).first(size), crc);
    left = size == piece.size() ? left - size : 0;
    context.advance(0);
  }
  return crc;
}

/// Leaves out the files that are alone with their key. A damaged one has none: reading it will say why.
template <class KeyOf>
std::vector<Files> group_by(const Files& files, const Context& context, const KeyOf& key_of) {
  std::map<std::uint32_t, Files> groups;
  for (const Input* file : files) {
    try {
      TableReader reader(file->open(), context.limits);
      groups[key_of(reader)].push_back(file);
    } catch (const Error&) {
      continue;
    }
  }
  std::vector<Files> shared;
  for (auto& group : groups) {
    if (group.second.size() > 1) shared.push_back(std::move(group.second));
  }
  return shared;
}

/// The files have the same fields and as many rows. Only those that start alike, and that no stored checksum
/// shows to be equal, are read to their end.
void find_copies(const Files& files, const Context& context, Copies& copies) {
  constexpr std::uint64_t kStart = 16 << 10;
  const auto start = [&](TableReader& reader) { return sum_records(reader, kStart, context); };
  for (const Files& alike : group_by(files, context, start)) {
    std::unordered_map<std::uint32_t, std::uint32_t> by_stored;
    const Files::size_type count = alike.size();
    const auto stored = [](TableReader& reader) { return reader.stored_crc(); };
    std::vector<Files> groups = group_by(alike, context, stored);
    const bool proven = groups.size() == 1 && groups[0].size() == count &&
                        TableReader(alike[0]->open(), context.limits).stored_crc() != 0;
    const auto whole = [&](TableReader& reader) {
      const auto known = by_stored.find(reader.stored_crc());
      if (reader.stored_crc() != 0 && known != by_stored.end()) return known->second;
      return by_stored[reader.stored_crc()] = sum_records(reader, UINT64_MAX, context);
    };
    for (const Files& same : proven ? groups : group_by(alike, context, whole)) {
      for (std::size_t i = 1; i < same.size(); ++i) copies.emplace_back(same[i], same[0]);
    }
  }
}

using NameKeys = std::unordered_set<std::string>;

NameKeys keys_of(const std::vector<Field>& fields) {
  NameKeys keys;
  for (const Field& field : fields) keys.insert(name_key(field.name));
  return keys;
}

std::size_t count_shared(const NameKeys& left, const NameKeys& right) {
  std::size_t shared = 0;
  for (const std::string& key : left) shared += right.count(key);
  return shared;
}

/// A list of hospitals shares its key with a table of stays, and is no part of it.
bool are_related(const NameKeys& left, const NameKeys& right) {
  return 10 * count_shared(left, right) >= std::max(left.size(), right.size());
}

constexpr std::size_t kMostNamedFiles = 10;

/// " (likewise a, b and 3 more)", for all names but the first.
std::string likewise(const std::vector<std::string>& names, std::size_t total) {
  std::string text;
  const std::size_t shown = std::min(names.size(), kMostNamedFiles);
  for (std::size_t i = 1; i < shown; ++i) text += concat(i == 1 ? "" : ", ", names[i]);
  if (total > shown) text += concat(text.empty() ? "" : " and ", total - shown, " more");
  return text.empty() ? text : concat(" (likewise ", text, ")");
}

}  // namespace

void JoinChecks::add(const Input& input, const RecordReader& reader) {
  const auto known = std::find_if(layouts_.rbegin(), layouts_.rend(),
                                  [&](const Layout& layout) { return layout.fields == reader.fields(); });
  Layout& layout =
      known != layouts_.rend() ? *known : layouts_.emplace_back(Layout{reader.fields(), {}, &input});
  layout.files[reader.declared_rows()].push_back(&input);
  ++layout.count;
}

void JoinChecks::warn(const Context& context) const {
  warn_of_copies(context);
  warn_of_strangers(context);
}

void JoinChecks::warn_of_copies(const Context& context) const {
  Copies copies;
  for (const Layout& layout : layouts_) {
    for (const auto& [rows, files] : layout.files) {
      // Whoever names one file twice means to.
      std::unordered_set<std::string_view> names;
      Files distinct;
      for (const Input* file : files) {
        if (names.insert(file->name).second) distinct.push_back(file);
      }
      if (rows != 0 && distinct.size() > 1) find_copies(distinct, context, copies);
    }
  }
  if (copies.empty()) return;
  std::sort(copies.begin(), copies.end());
  std::vector<std::string> pairs;
  for (const auto& [copy, original] : copies) pairs.push_back(concat(copy->name, " = ", original->name));
  context.warn(concat("it holds the same table as ", copies[0].second->name,
                      ", so those rows come twice; leave one of them out", likewise(pairs, pairs.size())),
               {copies[0].first->name});
}

void JoinChecks::warn_of_strangers(const Context& context) const {
  // Layouts that are related, also by way of others, get one number.
  std::vector<std::size_t> family(layouts_.size());
  std::iota(family.begin(), family.end(), std::size_t{0});
  std::vector<NameKeys> keys;
  keys.reserve(layouts_.size());
  for (std::size_t index = 0; index < layouts_.size(); ++index) {
    keys.push_back(keys_of(layouts_[index].fields));
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
      const std::size_t theirs = family[earlier];
      const std::size_t ours = family[index];
      if (theirs != ours && are_related(keys[earlier], keys[index]))
        std::replace(family.begin(), family.end(), ours, theirs);
    }
  }
  // Columns weigh too, so that one table of data outweighs a dozen narrow lists.
  const auto is_lighter = [](const Layout& left, const Layout& right) {
    return left.count * left.fields.size() < right.count * right.fields.size();
  };
  const auto main = static_cast<std::size_t>(std::max_element(layouts_.begin(), layouts_.end(), is_lighter) -
                                             layouts_.begin());
  std::vector<std::string> names;
  std::size_t count = 0;
  std::size_t shared = 0;
  for (std::size_t index = 0; index < layouts_.size(); ++index) {
    if (family[index] == family[main]) continue;
    if (names.empty()) shared = count_shared(keys[index], keys[main]);
    names.push_back(layouts_[index].first->name);
    count += layouts_[index].count;
  }
  if (names.empty()) return;
  const std::string few =
      shared == 0 ? "no column" : concat("only ", shared, shared == 1 ? " column" : " columns");
  context.warn(
      concat("it shares ", few, " with ", layouts_[main].first->name,
             ", but its rows are joined all the same; a pattern can leave it out", likewise(names, count)),
      {names[0]});
}

}  // namespace relz::table
