// The part of `convert` that is for Parquet, whose bytes come from the host's ParquetWriter.
#pragma once

#include "cli/frame/task.hpp"
#include "relz/table.hpp"

namespace relz::cli {

bool names_parquet(const Batch& batch);
/// Before any file is touched. Says where Parquet is to be had, if not here.
void prepare_parquet(const Batch& batch, const Settings& settings);
void convert_to_parquet(Task& task, Table table);

}  // namespace relz::cli
