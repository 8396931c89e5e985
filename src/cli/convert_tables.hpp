#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/frame/options.hpp"
#include "cli/frame/task.hpp"
#include "relz/table.hpp"

namespace relz::cli {

/// The part of `convert` that is for .dbc and .dbf tables.
class TableConversion {
 public:
  void declare(Options& options);
  /// Whether any of them was given.
  bool has_options() const;
  /// Checks the options, before any file is touched.
  void prepare(const Batch& batch);
  /// The task's inputs, joined.
  Table open(const Task& task) const;
  /// All of the task's inputs go to one CSV file.
  void convert(Task& task, const CsvOptions& csv) const;

 private:
  TableOptions options_;
  std::vector<std::string> columns_;
  std::vector<std::string> filters_;
  std::vector<std::string> types_;
  std::optional<std::string> definition_;
  std::optional<std::string> encoding_;
  std::optional<std::string> source_column_;
};

}  // namespace relz::cli
