#pragma once

#include <cstddef>
#include <optional>

namespace eqd::roff {

class State;

// Most lines of a page need nothing of roff: they are text, or call one of the language's macros,
// and have nothing to expand but a few strings. While no condition, table, trap or the like is
// open, this hands such lines of the innermost file straight to the language, and stops before the
// first other one. It checks nothing, and so is not for a run that reports on escapes or on the
// length of lines. Returns the size of that other line, if it has found it to have no work.
std::optional<size_t> read_plain_lines(State& state);

}  // namespace eqd::roff
