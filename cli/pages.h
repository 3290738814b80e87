#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/reporter.h"

namespace eqd::cli {

enum class Destination : uint8_t { Stream, Pager };

// Formats the command's inputs into `output`, one after another. For a pager it
// returns their tags, with lines counted through the whole output.
std::vector<eqdoc::Tag> format_pages(const Command& command, Destination destination,
                                     Output& output, Reporter& reporter);

}  // namespace eqd::cli
