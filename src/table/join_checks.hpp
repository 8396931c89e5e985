// Slips in the choice of files that would quietly change a join's counts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "relz/inputs.hpp"
#include "relz/records.hpp"

namespace relz::table {

class JoinChecks {
 public:
  /// The input must outlive this.
  void add(const Input& input, const RecordReader& reader);
  /// Of files that hold the same table, and of those that share next to no column with the rest.
  void warn(const Context& context) const;

 private:
  /// The files that have one list of fields.
  struct Layout {
    std::vector<Field> fields{};
    /// By their number of rows.
    std::map<std::uint64_t, std::vector<const Input*>> files{};
    const Input* first = nullptr;
    std::size_t count = 0;
  };

  void warn_of_copies(const Context& context) const;
  void warn_of_strangers(const Context& context) const;

  std::vector<Layout> layouts_;
};

}  // namespace relz::table
