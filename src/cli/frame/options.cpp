#include "cli/frame/options.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>
#include <utility>

#include "cli/frame/wording.hpp"

namespace relz::cli {
namespace {

std::optional<std::uint64_t> parse_number(const std::string& word) {
  const std::string lower = lower_case(word);
  const bool hexadecimal = lower.starts_with("0x");
  const char* end = lower.data() + lower.size();
  std::uint64_t value = 0;
  const auto parsed =
      std::from_chars(lower.data() + (hexadecimal ? 2 : 0), end, value, hexadecimal ? 16 : 10);
  if (parsed.ec != std::errc()) return std::nullopt;
  if (parsed.ptr == end) return value;
  const std::size_t unit = std::string_view("kmgt").find(*parsed.ptr);
  const std::string_view rest(parsed.ptr + 1, end);
  if (unit == std::string_view::npos || (!rest.empty() && rest != "ib")) return std::nullopt;
  const std::size_t shift = 10 * (unit + 1);
  if (value >> (64 - shift) != 0) return std::nullopt;
  return value << shift;
}

}  // namespace

void Options::operand(std::string name, std::string& value) {
  operands_.push_back(
      {std::move(name), Operand::Count::one, [&value](const std::string& word) { value = word; }});
}

void Options::operands(std::string name, std::vector<std::string>& values, Operand::Count count) {
  operands_.push_back(
      {std::move(name), count, [&values](const std::string& word) { values.push_back(word); }});
}

Option& Options::add(Option option) { return options_.emplace_back(std::move(option)); }

Option& Options::flag(std::string name, bool& value, std::string help) {
  return add({std::move(name), {}, std::move(help), [&value](const std::string&) { value = true; }});
}

Option& Options::text(std::string name, std::string value_name, std::optional<std::string>& value,
                      std::string help) {
  return add({std::move(name), std::move(value_name), std::move(help),
              [&value](const std::string& word) { value = word; }});
}

Option& Options::texts(std::string name, std::string value_name, std::vector<std::string>& values,
                       std::string help) {
  Option& option = add({std::move(name), std::move(value_name), std::move(help),
                        [&values](const std::string& word) { values.push_back(word); }});
  option.repeats = true;
  return option;
}

Option& Options::choice(std::string name, std::string value_name, std::optional<std::string>& value,
                        std::vector<std::string> choices, const std::string& help) {
  auto take = [&value, name, choices](const std::string& word) {
    value = lower_case(word);
    if (std::find(choices.begin(), choices.end(), *value) != choices.end()) return;
    throw_usage(name + " takes one of " + join(choices, ", ") + "; not '" + word + "'");
  };
  Option& option =
      add({std::move(name), std::move(value_name), help + ": " + join(choices, ", "), std::move(take)});
  option.choices = std::move(choices);
  return option;
}

Option& Options::number(std::string name, std::function<void(std::uint64_t)> take, std::string help,
                        std::uint64_t least, std::uint64_t most) {
  auto check = [name, take = std::move(take), least, most](const std::string& word) {
    const std::optional<std::uint64_t> value = parse_number(word);
    if (value && *value >= least && *value <= most) return take(*value);
    const bool bounded = least != 0 || most != std::numeric_limits<std::uint64_t>::max();
    const std::string range = " from " + std::to_string(least) + " to " + std::to_string(most);
    throw_usage(name + " takes a whole number" + (bounded ? range : " such as 4096, 0x1000 or 4K") +
                ", not '" + word + "'");
  };
  return add({std::move(name), "N", std::move(help), std::move(check)});
}

Option& Options::output(std::optional<std::string>& value, std::string help) {
  auto take = [&value](const std::string& word) {
    if (word.empty()) throw_usage("the name after -o is empty");
    value = word;
  };
  return add({"--output", "OUT", std::move(help), std::move(take), "-o"});
}

Option& Options::level(std::optional<int>& value, std::string help) {
  return number(
      "--level", [&value](std::uint64_t level) { value = static_cast<int>(level); }, std::move(help), 1, 9);
}

bool Options::has(const std::string& name) const {
  return std::any_of(options_.begin(), options_.end(),
                     [&](const Option& option) { return option.name == name; });
}

void Options::take_operands(const std::vector<std::string>& words) const {
  auto word = words.begin();
  for (const Operand& wanted : operands_) {
    if (word == words.end() && wanted.count != Operand::Count::any) throw_usage(wanted.name + " is missing");
    const auto end = wanted.count == Operand::Count::one ? word + 1 : words.end();
    for (; word != end; ++word) wanted.take(*word);
  }
  if (word != words.end()) throw_usage("'" + *word + "' is one argument too many");
}

}  // namespace relz::cli
