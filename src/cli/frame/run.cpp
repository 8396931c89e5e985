// From the arguments to a command, and from its end to the exit status.
#include <algorithm>

#include "cli/frame/command.hpp"
#include "cli/frame/help.hpp"
#include "cli/frame/process.hpp"

namespace relz::cli {
namespace {

int show(const std::string& text) { return write_text(Channel::output, text) ? 0 : 1; }

bool asks_for_help(const std::vector<std::string>& words) {
  return std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"),
                     [](const std::string& word) { return word == "--help" || word == "-h"; });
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

int run_without_command(const Commands& commands, const std::vector<std::string>& words) {
  if (asks_for_help(words)) return show(general_help(commands));
  if (words.empty()) {
    write_text(Channel::error, general_help(commands));
    return 2;
  }
  if (words[0] == "--version") return show("relz " RELZ_VERSION "\n");
  write_text(Channel::error, "relz: '" + printable(words[0]) + "' is not a command; see 'relz --help'\n");
  return 2;
}

}  // namespace

int run(std::vector<std::string> words) {
  prepare_process();
  if (!words.empty() && words[0] == "help") words[0] = "--help";
  const Commands commands = all_commands();
  Command* command = take_command(commands, words);
  if (command == nullptr) return run_without_command(commands, words);

  Options options;
  Settings settings;
  command->declare(options);
  settings.declare(options);
  if (asks_for_help(words)) return show(command_help(command->about(), options));
  Session session(settings);
  try {
    options.parse(words);
    command->run(session);
  } catch (...) {
    const Error error = current_error();
    if (error.code() == ErrorCode::bad_argument) {
      write_text(Channel::error, "relz: " + std::string(error.what()) + "\nSee 'relz " +
                                     command->about().name + " --help'.\n");
      return 2;
    }
    session.fail(error);
  }
  return session.finish();
}

}  // namespace relz::cli
