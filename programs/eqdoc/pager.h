#pragma once

#include <span>

#include "programs/eqdoc/command.h"
#include "programs/eqdoc/reporter.h"
#include "programs/support/pager.h"

namespace eqd::cli {

// Whether the output goes to a file, with a tags file beside it, and from there to a pager.
bool uses_pager(const Command& command);

// Throws FileError, or UsageError for a pager's command that makes no sense.
void show_in_pager(const Command& command, Reporter& reporter);

}  // namespace eqd::cli
