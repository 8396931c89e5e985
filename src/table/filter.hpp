#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "relz/table.hpp"
#include "table/records.hpp"

namespace relz::table {

/// A Filter whose values are read as its column's type.
class RowFilter {
 public:
  /// Throws ErrorCode::bad_argument if they cannot be.
  RowFilter(const Filter& filter, Column column);

  /// As keep_records().
  std::size_t apply(const Records& records, const Slot& slot) const;

 private:
  /// A decimal's high and low words, which sort as it does.
  using Exact = std::pair<std::int64_t, std::uint64_t>;

  /// These give a value in the form in which it is compared, or false for a null.
  bool read(ByteView text, std::int64_t& key) const noexcept;
  bool read(ByteView text, Exact& key) const noexcept;
  bool read(ByteView text, double& key) const;

  template <class Key>
  bool try_operands(const std::vector<std::string>& values);
  template <class Key, class Operand>
  bool passes(const Key& key, const std::vector<Operand>& operands) const;
  std::size_t apply_to(const Records& records, const Slot& slot,
                       const std::vector<std::string>& operands) const;
  template <class Key>
  std::size_t apply_to(const Records& records, const Slot& slot, const std::vector<Key>& operands) const;

  Column column_;
  Filter::Test test_;
  bool null_passes_ = false;
  /// Sorted.
  std::variant<std::vector<std::string>, std::vector<std::int64_t>, std::vector<Exact>, std::vector<double>>
      operands_;
};

/// For a filter on text of at most `width` bytes. A value that is longer is most likely spelled otherwise
/// than the file has it, and would quietly keep the wrong rows: that gets a warning, or for a date an error.
void check_text_filter(const Filter& filter, std::size_t width, const Context& context);

}  // namespace relz::table
