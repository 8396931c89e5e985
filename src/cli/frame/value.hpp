#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace relz::cli {

/// A template, so that it is complete as soon as Value is.
template <class Item>
struct Named {
  std::string name;
  Item value;
};

/// What --json prints. It keeps the JSON library's header out of the commands.
class Value {
 public:
  using Member = Named<Value>;
  using List = std::vector<Value>;
  using Object = std::vector<Member>;
  /// A list too long to hold whole: its items are made as they are printed.
  struct LongList {
    std::size_t size = 0;
    std::function<Value(std::size_t)> item;
  };
  using Data = std::variant<std::nullptr_t, bool, std::uint64_t, std::string, List, Object, LongList>;

  Value() noexcept;
  template <std::unsigned_integral Number>
  Value(Number number) : data_(std::uint64_t{number}) {}
  Value(bool truth);
  Value(std::string text);
  Value(const char* text);
  Value(List list);
  Value(Object object);
  Value(LongList list);

  const Data& data() const noexcept { return data_; }
  /// On one line. Bytes that are no UTF-8 become U+FFFD.
  std::string to_json(bool ascii_only) const;

 private:
  Data data_;
};

}  // namespace relz::cli
