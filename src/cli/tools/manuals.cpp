// Writes the manual page and the shell completions, from what the commands declare, into the folder given.
#include <string>
#include <vector>

#include "cli/frame/command.hpp"
#include "cli/frame/help.hpp"

namespace relz::cli {
namespace {

struct Page {
  About about;
  Options options;
};

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string roff(const std::string& line) {
  return "\\&" + replaced(replaced(line, "\\", "\\e"), "-", "\\-") + "\n";
}

std::string roff_options(const Options& options, const Options& left_out) {
  std::string text;
  for (const Option& option : options.all()) {
    if (!left_out.has(option.name)) text += ".TP\n.B " + roff(option_heading(option)) + roff(option.help);
  }
  return text;
}

std::string manual_page(const std::vector<Page>& pages) {
  Options common;
  Settings().declare(common);
  std::string text = ".TH RELZ 1 \"\" \"relz " RELZ_VERSION "\"\n.SH NAME\nrelz \\- " +
                     std::string(kPurpose) + "\n.SH SYNOPSIS\n.nf\n";
  for (const Page& page : pages) text += roff(usage_line(page.about.name, page.options));
  text += ".fi\n.SH DESCRIPTION\n" + roff(kConventions) + ".SH OPTIONS OF EVERY COMMAND\n" +
          roff_options(common, {}) + ".SH COMMANDS\n";
  for (const Page& page : pages) {
    text += ".SS " + page.about.name + "\n" + roff(page.about.summary) + ".PP\n" + roff(page.about.details) +
            roff_options(page.options, common);
    for (const About::Example& example : page.about.examples) {
      text += ".TP\n.I " + roff("relz " + example.words) + roff(example.purpose);
    }
  }
  return text;
}

std::string bash_completion(const std::vector<Page>& pages) {
  std::vector<std::string> commands;
  std::string values;
  std::string flags;
  for (const Page& page : pages) {
    commands.push_back(page.about.name);
    flags += "      " + page.about.name + ") words='--help";
    for (const Option& option : page.options.all()) {
      flags += " " + option.name;
      if (option.choices.empty()) continue;
      values +=
          "    '" + page.about.name + " " + option.name + "') words='" + join(option.choices, " ") + "' ;;\n";
    }
    flags += "' ;;\n";
  }
  return "_relz() {\n  local words=\n  case \"${COMP_WORDS[1]} $3\" in\n" + values +
         "  esac\n  if ((COMP_CWORD == 1)); then\n    words='" + join(commands, " ") +
         " --help --version'\n  elif [[ $2 == -* ]]; then\n    case ${COMP_WORDS[1]} in\n" + flags +
         "    esac\n  fi\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\ncomplete -o "
         "default -F _relz relz\n";
}

std::string zsh_completion(const std::vector<Page>& pages) {
  const auto quoted = [](const std::string& text) {
    return " \\\n    '" + replaced(text, "'", "'\\''") + "'";
  };
  const auto described = [](const std::string& text) {
    return "[" + replaced(replaced(text, "[", "\\["), "]", "\\]") + "]";
  };
  std::string commands;
  std::string cases;
  for (const Page& page : pages) {
    commands += quoted(page.about.name + described(page.about.summary));
    cases += "  " + page.about.name + ") _arguments";
    for (const Option& option : page.options.all()) {
      const std::string action = option.choices.empty() ? "_files" : "(" + join(option.choices, " ") + ")";
      const std::string rest = described(option.help) + (option.value_name.empty() ? "" : ":value:" + action);
      cases += quoted((option.repeats ? "*" : "") + option.name + rest);
      if (!option.short_name.empty()) cases += quoted(option.short_name + rest);
    }
    cases += quoted("*:file:_files") + " ;;\n";
  }
  return "#compdef relz\nif ((CURRENT == 2)); then\n  _values command" + commands +
         "\n  return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n" + cases + "esac\n";
}

std::string fish_completion(const std::vector<Page>& pages) {
  const auto quoted = [](const std::string& text) {
    return "'" + replaced(replaced(text, "\\", "\\\\"), "'", "\\'") + "'";
  };
  std::string text;
  for (const Page& page : pages) {
    text += "complete -c relz -f -n __fish_use_subcommand -a " + page.about.name + " -d " +
            quoted(page.about.summary) + "\n";
    for (const Option& option : page.options.all()) {
      text += "complete -c relz -n '__fish_seen_subcommand_from " + page.about.name + "' -l " +
              option.name.substr(2);
      if (!option.short_name.empty()) text += " -s " + option.short_name.substr(1);
      if (!option.value_name.empty())
        text += option.choices.empty() ? " -r" : " -x -a " + quoted(join(option.choices, " "));
      text += " -d " + quoted(option.help) + "\n";
    }
  }
  return text;
}

void write_manuals(const std::filesystem::path& folder) {
  const Commands commands = all_commands();
  Settings settings;
  std::vector<Page> pages;
  for (const auto& command : commands) {
    Page& page = pages.emplace_back(Page{command->about(), {}});
    command->declare(page.options);
    settings.declare(page.options);
  }
  const auto write = [&folder](const char* name, const std::string& text) {
    OutputFile file(folder / name, Overwrite::yes);
    file.write(as_bytes(text));
    file.commit();
  };
  std::filesystem::create_directories(folder);
  write("relz.1", manual_page(pages));
  write("relz.bash", bash_completion(pages));
  write("_relz", zsh_completion(pages));
  write("relz.fish", fish_completion(pages));
}

}  // namespace
}  // namespace relz::cli

int main(int count, char** words) {
  if (count != 2) return 2;
  relz::cli::write_manuals(relz::to_path(words[1]));
  return 0;
}
