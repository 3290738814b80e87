#pragma once

#include <span>
#include <string_view>

#include "programs/eqdoc/command.h"

namespace eqd::cli {

// Obeys the comma-separated lists of -O. Throws UsageError or eqdoc::OptionError.
void apply_output_options(std::span<const std::string_view> lists, Command& command);

// Every name that -O accepts, sorted.
std::vector<std::string_view> output_option_names();

}  // namespace eqd::cli
