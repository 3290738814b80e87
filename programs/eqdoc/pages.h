#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqdoc/command.h"
#include "programs/eqdoc/reporter.h"
#include "programs/support/files.h"

namespace eqd::cli {

// Output for a pager is fitted to the terminal, and its tags are kept.
enum class Destination : uint8_t { Stream, Pager };

// The places that a pager can go to.
struct Landmarks {
  std::vector<eqdoc::Tag> tags;  // with lines counted through the whole output
  std::string start;             // the term of -O tag, if a page defines it
};

// Formats the command's inputs into `output`, in their order.
Landmarks format_pages(const Command& command, Destination destination, Output& output,
                       Reporter& reporter);

}  // namespace eqd::cli
