#include "cli/frame/help.hpp"

#include <algorithm>
#include <string_view>

namespace relz::cli {
namespace {

/// Breaks `text` into lines that start at column `indent`. The caller has brought the first line there.
std::string wrap(std::string_view text, std::size_t indent) {
  constexpr std::size_t kLineWidth = 79;
  std::string lines;
  while (text.size() > kLineWidth - indent) {
    const std::size_t end = text.rfind(' ', kLineWidth - indent);
    if (end == std::string_view::npos) break;
    lines.append(text.substr(0, end)).append("\n").append(indent, ' ');
    text.remove_prefix(end + 1);
  }
  return lines.append(text).append("\n");
}

std::string labelled(const std::string& label, const std::string& text, std::size_t indent) {
  const std::string start = "  " + label;
  const bool fits = start.size() + 2 <= indent;
  return (fits ? align_left(start, indent) : start + "\n" + align_left("", indent)) + wrap(text, indent);
}

}  // namespace

std::string usage_line(const std::string& command, const Options& options) {
  std::string line = "relz " + command;
  for (const Operand& operand : options.all_operands()) {
    const std::string words = operand.name + (operand.count == Operand::Count::one ? "" : "...");
    line += operand.count == Operand::Count::any ? " [" + words + "]" : " " + words;
  }
  for (const Option& option : options.all()) {
    if (option.required)
      line += " " + (option.short_name.empty() ? option.name : option.short_name) + " " + option.value_name;
  }
  return line + " [options]";
}

std::string option_heading(const Option& option) {
  return (option.short_name.empty() ? "" : option.short_name + ", ") + option.name +
         (option.value_name.empty() ? "" : " " + option.value_name);
}

std::string general_help(const Commands& commands) {
  std::string help =
      wrap(std::string("relz: ") + kPurpose, 0) + "\nUsage: relz COMMAND PATH... [options]\n\nCommands:\n";
  std::string examples;
  for (const auto& command : commands) {
    const About about = command->about();
    help += labelled(about.name, about.summary, 14);
    examples += "  relz " + about.examples.at(0).words + "\n";
  }
  return help + "\nExamples:\n" + examples + "\n" + wrap(kConventions, 0) +
         "\n'relz COMMAND --help' gives a command's options, and 'relz --version' the version.\n";
}

std::string command_help(const About& about, const Options& options) {
  std::string help = wrap("relz " + about.name + ": " + about.summary, 0);
  help += "\nUsage: " + usage_line(about.name, options) + "\n";
  if (!about.details.empty()) help += "\n" + wrap(about.details, 0);
  help += "\nExamples:\n";
  for (const About::Example& example : about.examples) {
    help += "  relz " + example.words + "\n      " + wrap(example.purpose, 6);
  }
  help += "\nOptions:\n";
  for (const Option& option : options.all()) help += labelled(option_heading(option), option.help, 24);
  return help;
}

}  // namespace relz::cli
