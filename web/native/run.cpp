// The module's one entry point.
#include <exception>
#include <map>
#include <new>
#include <string_view>

#include "jobs.hpp"

namespace relz::web {
namespace {

Json run_job(std::string_view name, const char* request) {
  static const std::map<std::string_view, Json (*)(Job&)> kJobs = {
      {"survey", survey},           {"describe", describe_file},
      {"verify", verify_file},      {"decompress", decompress_files},
      {"compress", compress_table}, {"columns", list_columns},
      {"scan", scan_table},         {"csv", save_csv},
      {"list", list_entries},       {"search", search_entries},
      {"entry", save_entry},        {"extract", extract_entries},
      {"shrink", shrink_archive},   {"preview", preview},
      {"convert", convert_file},    {"conflicts", report_conflicts}};
  Job job(Json::parse(request));
  return kJobs.at(name)(job);
}

}  // namespace
}  // namespace relz::web

/// Ends with one message: "result" or "error".
extern "C" void relz_run(const char* name, const char* request) {
  using namespace relz::web;
  try {
    post("result", run_job(name, request));
  } catch (const relz::Error& error) {
    post("error", notice_of(error));
  } catch (const std::bad_alloc&) {
    post("error", {{"code", "memory"}, {"cause", ""}});
  } catch (const std::exception& error) {
    post("error", {{"code", "internal"}, {"cause", error.what()}});
  }
}
