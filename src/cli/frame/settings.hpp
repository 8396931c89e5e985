#pragma once

#include "cli/frame/options.hpp"
#include "relz/context.hpp"

namespace relz::cli {

class ParquetWriter;

/// The options that every command has.
struct Settings {
  bool force = false;
  bool json = false;
  bool quiet = false;
  /// 0 means one for each core.
  unsigned threads = 0;
  Limits limits{};
  /// Null unless the program that runs the command has one.
  const ParquetWriter* parquet = nullptr;

  /// Call it after the command has declared its own.
  void declare(Options& options);
};

}  // namespace relz::cli
