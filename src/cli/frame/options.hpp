// What a command takes. The parser, the help, the manual page and the completions all read this.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace relz::cli {

struct Option {
  /// "--output".
  std::string name;
  /// As in the help: "OUT". Empty for a flag.
  std::string value_name;
  std::string help;
  std::function<void(const std::string&)> take;
  /// "-o".
  std::string short_name{};
  std::vector<std::string> choices{};
  bool required = false;
  bool repeats = false;
};

struct Operand {
  enum class Count { one, one_or_more, any };

  /// As in the help: "PATH".
  std::string name;
  Count count;
  std::function<void(const std::string&)> take;
};

/// The variables must outlive the parsing. Set the other fields of an Option through the returned reference.
class Options {
 public:
  /// Operands are filled in the order of these calls; only the last may be a list.
  void operand(std::string name, std::string& value);
  void operands(std::string name, std::vector<std::string>& values,
                Operand::Count count = Operand::Count::one_or_more);

  Option& flag(std::string name, bool& value, std::string help);
  Option& text(std::string name, std::string value_name, std::optional<std::string>& value, std::string help);
  /// May be given many times.
  Option& texts(std::string name, std::string value_name, std::vector<std::string>& values, std::string help);
  /// One of `choices`, in any letter case. The help lists them.
  Option& choice(std::string name, std::string value_name, std::optional<std::string>& value,
                 std::vector<std::string> choices, const std::string& help);
  /// Decimal, or hexadecimal after 0x; K, M, G and T multiply by powers of 1024.
  Option& number(std::string name, std::function<void(std::uint64_t)> take, std::string help,
                 std::uint64_t least = 0, std::uint64_t most = std::numeric_limits<std::uint64_t>::max());

  /// -o and --output. A command that has it also gets --force.
  Option& output(std::optional<std::string>& value, std::string help);
  /// --level, 1 to 9.
  Option& level(std::optional<int>& value, std::string help);

  bool has(const std::string& name) const;
  const std::vector<Option>& all() const noexcept { return options_; }
  const std::vector<Operand>& all_operands() const noexcept { return operands_; }

  /// Fills the variables, or throws ErrorCode::bad_argument.
  void parse(const std::vector<std::string>& words) const;

 private:
  Option& add(Option option);
  void take_operands(const std::vector<std::string>& words) const;

  std::vector<Option> options_;
  std::vector<Operand> operands_;
};

}  // namespace relz::cli
