#pragma once

#include <span>

#include "programs/eqdoc/command.h"

namespace eqd::cli {

// Fills `command` from main's arguments. Throws UsageError or eqdoc::OptionError;
// the name and compat of `command` are valid even then.
void parse_command_line(std::span<char*> arguments, Command& command);

}  // namespace eqd::cli
