// From the arguments to a command, and from its end to the exit status.
#include <algorithm>

#include "cli/frame/command.hpp"
#include "cli/frame/help.hpp"
#include "cli/frame/process.hpp"

namespace relz::cli {
namespace {

int show(const std::string& text) { return write_text(Channel::output, text) ? 0 : 1; }

bool has_flag(const std::vector<std::string>& words, const char* flag) {
  const auto end = std::find(words.begin(), words.end(), "--");
  return std::find(words.begin(), end, flag) != end;
}

bool asks_for_help(const std::vector<std::string>& words) {
  return has_flag(words, "--help") || has_flag(words, "-h");
}

/// For what is refused before any command runs, so that --json gets its object even then.
int refuse_usage(const std::vector<std::string>& words, const std::string& cause) {
  const Settings settings{.json = has_flag(words, "--json")};
  Session session(settings);
  session.fail({ErrorCode::bad_argument, cause});
  return session.finish();
}

/// Takes the command's name out of `words`. Options may come before it.
Command* take_command(const Commands& commands, std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    for (const auto& command : commands) {
      if (command->about().name != *word) continue;
      words.erase(word);
      return command.get();
    }
    if (!words[0].starts_with('-')) break;
  }
  return nullptr;
}

int explain_double_click() {
  show(
      "relz.exe is a command, and has no window of its own.\n\n"
      "To drop files on a page instead, open relz.html, which comes beside it.\n"
      "To use the command, open a terminal in this folder and type: .\\relz --help\n\n"
      "Press a key to close this window.\n");
  wait_for_key();
  return 2;
}

int run_without_command(const Commands& commands, const std::vector<std::string>& words) {
  if (asks_for_help(words)) return show(general_help(commands));
  if (!words.empty() && words[0] == "--version") return show("relz " RELZ_VERSION "\n");
  // Files that are dropped on the program come as its words.
  if (has_window_of_its_own()) return explain_double_click();
  if (words.empty()) {
    write_text(Channel::error, general_help(commands));
    return 2;
  }
  return refuse_usage(words, "'" + words[0] + "' is not a command; see 'relz --help'");
}

}  // namespace

int run(std::vector<std::string> words, const ParquetWriter* parquet) {
  prepare_process();
  if (!words.empty() && words[0] == "help") words[0] = "--help";
  const Commands commands = all_commands();
  Command* command = take_command(commands, words);
  if (command == nullptr) return run_without_command(commands, words);

  Options options;
  Settings settings{.parquet = parquet};
  command->declare(options);
  settings.declare(options);
  if (asks_for_help(words)) return show(command_help(command->about(), options));
  Session session(settings);
  bool parsed = false;
  try {
    options.parse(words);
    parsed = true;
    command->run(session);
  } catch (...) {
    const Error error = current_error();
    if (!parsed) settings.json = has_flag(words, "--json");
    session.fail(error);
    if (error.code() == ErrorCode::bad_argument) {
      if (settings.json) session.finish();
      write_text(Channel::error, "See 'relz " + command->about().name + " --help'.\n");
      return 2;
    }
  }
  if (InterruptGuard::interrupted() && settings.json) {
    session.fail({ErrorCode::io, "interrupted"});
    session.finish();
  }
  InterruptGuard::end_if_interrupted();
  return session.finish();
}

}  // namespace relz::cli
