#pragma once

#include <string>
#include <string_view>

namespace eqd::cli {

inline constexpr std::string_view kMandocUsage =
    "usage: mandoc [-ac] [-I os=name] [-K encoding] [-mdoc | -man] [-O options]\n"
    "\t      [-T output] [-W level] [file ...]\n";

std::string help_text();

}  // namespace eqd::cli
