// What the page can ask for. Each only calls the library, and puts the answer in JSON.
#pragma once

#include "job.hpp"
#include "relz/archive.hpp"

namespace relz::web {

// survey.cpp
Json survey(Job& job);

// files.cpp
Json describe_file(Job& job);
Json verify_file(Job& job);
Json decompress_files(Job& job);
Json compress_table(Job& job);

// tables.cpp
Json list_columns(Job& job);
Json scan_table(Job& job);
Json save_csv(Job& job);

// archives.cpp
Json list_entries(Job& job);
Json search_entries(Job& job);
Json save_entry(Job& job);
Json extract_entries(Job& job);
Json shrink_archive(Job& job);
/// The archive that the request names. It stays open until another is asked for.
const Archive& archive_of(const Job& job);

// previews.cpp
Json preview(Job& job);
Json convert_file(Job& job);
/// The extension of what convert_file() makes of the input, or null.
Json conversion_of(const Input& input);

// conflicts.cpp
Json report_conflicts(Job& job);

}  // namespace relz::web
