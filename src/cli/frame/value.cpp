#include "cli/frame/value.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace relz::cli {
namespace {

// Joins the parts itself, as the library's tree costs more than a long listing does. Plain text is copied.
struct JsonPrinter {
  std::string& out;
  bool ascii_only;

  void operator()(std::nullptr_t) const { out += "null"; }
  void operator()(bool truth) const { out += truth ? "true" : "false"; }
  void operator()(std::uint64_t number) const { out += std::to_string(number); }

  void operator()(const std::string& text) const {
    if (std::all_of(text.begin(), text.end(),
                    [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"'; })) {
      std::string_view rest = text;
      out += '"';
      for (std::size_t length = 0; (length = rest.find('\\') + 1) != 0; rest.remove_prefix(length)) {
        out.append(rest.substr(0, length)) += '\\';
      }
      out.append(rest) += '"';
    } else {
      out += nlohmann::json(text).dump(-1, ' ', ascii_only, nlohmann::json::error_handler_t::replace);
    }
  }

  void operator()(const Value::List& list) const {
    sequence('[', list.size(), ']', [&](std::size_t i) { std::visit(*this, list[i].data()); });
  }

  void operator()(const Value::LongList& list) const {
    constexpr std::size_t kUsualItemSize = 128;
    out.reserve(out.size() + list.size * kUsualItemSize);
    sequence('[', list.size, ']', [&](std::size_t i) { std::visit(*this, list.item(i).data()); });
  }

  void operator()(const Value::Object& members) const {
    sequence('{', members.size(), '}', [&](std::size_t i) {
      (*this)(members[i].name);
      out += ':';
      std::visit(*this, members[i].value.data());
    });
  }

  template <class Print>
  void sequence(char opening, std::size_t count, char closing, const Print& print) const {
    out += opening;
    for (std::size_t i = 0; i < count; ++i) {
      if (i != 0) out += ',';
      print(i);
    }
    out += closing;
  }
};

}  // namespace

Value::Value() noexcept = default;
Value::Value(bool truth) : data_(truth) {}
Value::Value(std::string text) : data_(std::move(text)) {}
Value::Value(const char* text) : data_(std::string(text)) {}
Value::Value(List list) : data_(std::move(list)) {}
Value::Value(LongList list) : data_(std::move(list)) {}
Value::Value(Object object) : data_(std::move(object)) {}

std::string Value::to_json(bool ascii_only) const {
  std::string out;
  std::visit(JsonPrinter{out, ascii_only}, data_);
  return out;
}

}  // namespace relz::cli
