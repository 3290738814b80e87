#pragma once

#include <string_view>
#include <vector>

#include "core/settings/options.h"

// The settings of -O that the writers read.
namespace eqd {

// `setting` is "name" or "name=value". Throws eqdoc::OptionError, with mandoc's text.
void apply_output_option(Options& options, std::string_view setting);

std::vector<std::string_view> output_option_names();

}  // namespace eqd
