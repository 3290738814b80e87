#pragma once

#include "roff/language.h"

namespace eqd::roff {

class State;

// Checks the comment whose backslash is at the cursor, and keeps it if it heads the page.
void note_comment(State& state, const Line& line);

}  // namespace eqd::roff
