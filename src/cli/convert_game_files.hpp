// The parts of convert for textures and string tables.
#pragma once

#include "cli/frame/session.hpp"
#include "relz/strings.hpp"

namespace relz::cli {

enum class Conversion { tables, textures, strings };

/// By the output's extension where that tells, and else by the first input that can be converted.
Conversion conversion_for(const Batch& batch);

void convert_textures(Session& session, Batch batch);
void convert_strings(Session& session, Batch batch, const StringCsvOptions& csv);
/// What a pipe holds shows only once the task has it. False if the task is not for one such game file.
bool convert_piped_game_file(Task& task, const StringCsvOptions& csv);

}  // namespace relz::cli
