// The only file that includes CLI11, which is slow to compile.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <utility>

#include "cli/frame/options.hpp"
#include "cli/frame/wording.hpp"

namespace relz::cli {

void Options::parse(const std::vector<std::string>& words) const {
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_windows_style_options(false);
  // Operands are taken from what is left over: CLI11 would split a file named "[a,b]" as a list.
  parser.allow_extras();
  std::vector<const CLI::Option*> parsed;
  for (const Option& option : options_) {
    const std::string names = option.short_name.empty() ? option.name : option.short_name + "," + option.name;
    CLI::Option* added = option.value_name.empty() ? parser.add_flag(names)->disable_flag_override()
                                                   : parser.add_option(names)->type_name(option.value_name);
    if (option.repeats) added->take_all();
    parsed.push_back(added->required(option.required));
  }

  const auto end_of_options = std::find(words.begin(), words.end(), "--");
  std::vector<std::string> reversed(std::make_reverse_iterator(end_of_options), words.rend());
  for (std::string& word : reversed) {
    // CLI11 would keep the sign as the start of the name.
    if (word.starts_with("-o=") && has("--output")) word.replace(0, 2, "--output");
  }
  try {
    parser.parse(std::move(reversed));
  } catch (const CLI::ParseError& error) {
    throw_usage(error.what());
  }
  std::vector<std::string> rest = parser.remaining();
  for (const std::string& word : rest) {
    if (word.size() > 1 && word[0] == '-') throw_usage("there is no option " + word);
  }
  if (end_of_options != words.end()) rest.insert(rest.end(), end_of_options + 1, words.end());
  for (std::size_t index = 0; index < options_.size(); ++index) {
    if (!options_[index].value_name.empty() && !options_[index].repeats && parsed[index]->count() > 1) {
      throw_usage(options_[index].name + " is given more than once");
    }
    for (const std::string& value : parsed[index]->results()) options_[index].take(value);
  }
  take_operands(rest);
}

}  // namespace relz::cli
