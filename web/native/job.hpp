// One request of the page. Requests and results are JSON; web/protocol.ts gives their shapes.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "relz/context.hpp"
#include "relz/inputs.hpp"

namespace relz::web {

using Json = nlohmann::json;

class Job {
 public:
  explicit Job(Json request);
  Job(const Job&) = delete;

  const Json& request() const noexcept { return request_; }
  const Context& context() const noexcept { return context_; }
  /// The paths in this field of the request.
  std::vector<Location> locations(const char* field) const;
  /// The file that the request names.
  Input input() const;

  /// Starts the progress bar anew. Until then it shows only that work goes on.
  void expect(std::uint64_t input_bytes);

 private:
  Json request_;
  Context context_;
  std::uint64_t done_ = 0;
  std::uint64_t total_ = 0;
};

/// Sends a message while the job goes on.
void post(const char* type, Json value);

Json notice_of(const Warning& warning);
Json notice_of(const Error& error);
Json notices_of(const std::vector<Error>& errors);

/// A job's one output, if it need not be read back. The page drops it unless the job returns named().
class Download final : public Sink {
 public:
  void write(ByteView bytes) override;
  static Json named(const std::string& name);
};

/// Where any other result of this name is written.
std::filesystem::path output_path(const std::string& name);
/// What tells the worker to hand over this file, or this folder as a ZIP.
Json output_of(const std::filesystem::path& path, const std::string& download_name = {});

}  // namespace relz::web
