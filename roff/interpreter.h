#pragma once

#include <cstdint>

#include "roff/language.h"

namespace eqd::roff {

class State;

// What a line still needs before it can be interpreted.
enum class Escapes : uint8_t { Done, Pending };

// Interprets one logical line with no comment in it. Its text lives as long as the document.
void interpret(State& state, const Line& line, Escapes escapes);

// Hands a text line that needs nothing more, not even a search for equations, to the language.
void interpret_text(State& state, const Line& line);

// Reports a line of a file that is filled text from its cursor on, and could have been shorter.
// Its length is that of InputStack::line_end().
void check_line_length(State& state, const Line& line);

}  // namespace eqd::roff
