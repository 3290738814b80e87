#pragma once

#include <span>

#include "programs/eqman/request.h"

namespace eqd::eqman {

// Reads MANOPT and then the arguments, of which the first is the program's name. Throws Failure.
void parse_command_line(std::span<char* const> arguments, Request& request);

}  // namespace eqd::eqman
