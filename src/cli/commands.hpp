#pragma once

#include <memory>

#include "cli/frame/command.hpp"

namespace relz::cli {

std::unique_ptr<Command> decompress_command();
std::unique_ptr<Command> compress_command();
std::unique_ptr<Command> info_command();
std::unique_ptr<Command> verify_command();
std::unique_ptr<Command> convert_command();

}  // namespace relz::cli
