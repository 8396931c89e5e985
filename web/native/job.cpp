#include "job.hpp"

#include <utility>

extern "C" {
void relz_post(const char* message);
void relz_write(const std::uint8_t* bytes, std::size_t size);
void relz_progress(double done, double total);
}

namespace relz::web {

Job::Job(Json request) : request_(std::move(request)) {
  context_.threads = 1;
  context_.on_warning = [](const Warning& warning) { post("warning", notice_of(warning)); };
  context_.on_progress = [this](std::uint64_t bytes) {
    done_ += bytes;
    relz_progress(static_cast<double>(done_), static_cast<double>(total_));
  };
}

std::vector<Location> Job::locations(const char* field) const {
  std::vector<Location> found;
  for (const Json& path : request_.at(field)) found.emplace_back(to_path(path.get<std::string>()));
  return found;
}

Input Job::input() const {
  Input found = find_inputs({to_path(request_.at("name").get<std::string>())}).inputs.at(0);
  if (found.error) throw Error(*found.error);
  return found;
}

void Job::expect(std::uint64_t input_bytes) {
  done_ = 0;
  total_ = input_bytes;
  context_.advance(0);
}

void post(const char* type, Json value) {
  Json message = {{"type", type}};
  message["value"] = std::move(value);
  relz_post(message.dump(-1, ' ', false, Json::error_handler_t::replace).c_str());
}

Json notice_of(const Warning& warning) {
  Json notice = {{"cause", printable(warning.cause)},
                 {"file", warning.place.file},
                 {"entry", printable(warning.place.entry)}};
  if (warning.place.offset) notice["offset"] = *warning.place.offset;
  return notice;
}

Json notice_of(const Error& error) {
  Json notice = notice_of(Warning{error.cause(), error.place()});
  notice["code"] = to_string(error.code());
  return notice;
}

Json notices_of(const std::vector<Error>& errors) {
  Json notices = Json::array();
  for (const Error& error : errors) notices.push_back(notice_of(error));
  return notices;
}

void Download::write(ByteView bytes) { relz_write(bytes.data(), bytes.size()); }

Json Download::named(const std::string& name) { return {{"name", name}}; }

std::filesystem::path output_path(const std::string& name) { return "/out" / to_path(name); }

Json output_of(const std::filesystem::path& path, const std::string& download_name) {
  return {{"path", to_utf8(path)},
          {"name", download_name.empty() ? to_utf8(path.filename()) : download_name}};
}

}  // namespace relz::web
