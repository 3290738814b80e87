#pragma once

#include <optional>

#include "programs/eqdoc-tree/settings.h"

namespace eqd::site {

// Nothing if it has answered --help or --version. Throws what is wrong with the arguments.
std::optional<Settings> parse_command_line(int argc, char** argv);

}  // namespace eqd::site
