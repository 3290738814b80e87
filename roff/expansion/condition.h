#pragma once

#include "roff/language.h"

namespace eqd::roff {

class State;

// Evaluates the condition at the cursor of an expanded line, and moves past it.
bool evaluate_condition(State& state, Line& line);

// The same for a line that is not expanded yet. It expands the condition alone, and
// each side of a comparison by itself, so that no value is taken for a delimiter.
bool evaluate_raw_condition(State& state, Line& line);

}  // namespace eqd::roff
