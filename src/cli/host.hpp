// The command, for a program that starts it: main.cpp, or the Python package, which lends it Parquet.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "relz/table.hpp"

namespace relz::cli {

class ParquetWriter {
 public:
  virtual ~ParquetWriter() = default;
  /// Called before anything is read or printed, so it may hand the whole run to another program.
  virtual void prepare() const = 0;
  /// Returns the number of rows.
  virtual std::uint64_t write(const Table& table, Sink& out, const Context& context) const = 0;
};

/// The words after the program's name, as UTF-8.
std::vector<std::string> arguments(int count, char** words);

/// The whole command. Returns the exit status.
int run(std::vector<std::string> words, const ParquetWriter* parquet = nullptr);

}  // namespace relz::cli
