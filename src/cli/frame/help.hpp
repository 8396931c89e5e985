#pragma once

#include <string>

#include "cli/frame/command.hpp"

namespace relz::cli {

inline constexpr const char* kPurpose =
    "read and write RefPack, PKWARE DCL and Bohemia LZSS, and the files that hold them";
inline constexpr const char* kConventions =
    "Formats are found from the content. A PATH may be a folder, which is searched in depth, or - for "
    "standard "
    "input. Output appears whole or not at all, and replaces nothing without --force. The exit status is 0 "
    "when "
    "all is done, 1 for bad data or a failed read or write, and 2 for wrong usage.";

/// "relz list ARCHIVE [PATTERN...] [options]".
std::string usage_line(const std::string& command, const Options& options);
/// "-o, --output OUT".
std::string option_heading(const Option& option);

std::string general_help(const Commands& commands);
std::string command_help(const About& about, const Options& options);

}  // namespace relz::cli
