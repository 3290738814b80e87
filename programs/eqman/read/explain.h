#pragma once

#include "programs/eqman/console.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// Says what each command of a line is, and prints the entry of each of its options. The line is
// the one operand; several operands are the words of one command. Nothing is run.
void explain(const Request& request, manuals::Finder& finder, Console& console);

}  // namespace eqd::eqman
