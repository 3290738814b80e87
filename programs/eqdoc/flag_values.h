#pragma once

#include <string_view>

#include "programs/eqdoc/command.h"

// The values of -T, -W, --limit and --repairs. Each function throws UsageError.
namespace eqd::cli {

eqdoc::Format find_format(std::string_view name);
eqdoc::Profile find_profile(std::string_view flag, std::string_view name);
size_t parse_jobs(std::string_view text);
void apply_levels(std::string_view list, Command& command);
void apply_limit(std::string_view setting, eqdoc::Options& options);
void apply_repairs(std::string_view list, eqdoc::Options& options);

}  // namespace eqd::cli
