#include "cli/frame/value.hpp"

#include <nlohmann/json.hpp>

namespace relz::cli {
namespace {

using Json = nlohmann::ordered_json;

struct JsonOf {
  Json operator()(const Value::List& list) const {
    Json array = Json::array();
    for (const Value& item : list) array.push_back(std::visit(*this, item.data()));
    return array;
  }
  Json operator()(const Value::Object& members) const {
    Json object = Json::object();
    for (const Value::Member& member : members) object[member.name] = std::visit(*this, member.value.data());
    return object;
  }
  template <class Scalar>
  Json operator()(const Scalar& scalar) const {
    return scalar;
  }
};

}  // namespace

Value::Value() noexcept = default;
Value::Value(bool truth) : data_(truth) {}
Value::Value(std::string text) : data_(std::move(text)) {}
Value::Value(const char* text) : data_(std::string(text)) {}
Value::Value(List list) : data_(std::move(list)) {}
Value::Value(Object object) : data_(std::move(object)) {}

std::string Value::to_json(bool ascii_only) const {
  return std::visit(JsonOf(), data_).dump(-1, ' ', ascii_only, Json::error_handler_t::replace);
}

}  // namespace relz::cli
