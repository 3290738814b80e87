#pragma once

namespace eqd::roff {

class State;

// Most lines of a page need nothing of roff: they are text, or call one of the language's macros,
// and have nothing to expand. While no condition, table, trap or the like is open, this hands such
// lines of the innermost file straight to the language, and stops before the first other one.
// It checks nothing, and so is not for a run that reports on escapes or on the length of lines.
void read_plain_lines(State& state);

}  // namespace eqd::roff
