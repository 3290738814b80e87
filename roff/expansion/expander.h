#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "roff/language.h"

namespace eqd::roff {

class State;

// mandoc's bounds on one line.
inline constexpr size_t kMaxExpansions = 1000;
inline constexpr size_t kMaxLineBytes = 32767;

// In a macro's definition, measurements wait until the macro is called.
enum class Mode : uint8_t { Run, Copy };

// Replaces strings, registers, macro arguments, \w and \B from the cursor on, and reports
// faulty escapes. Returns false, with a message, if the expansion does not end.
bool expand(State& state, Line& line, Mode mode = Mode::Run);

// As expand(), but from left to right, as groff reads: what an escape does to a register is
// seen by those after it.
bool expand_forward(State& state, Line& line, Mode mode);

// A macro that is used as a string brings newlines, which no node may hold.
std::string_view without_newlines(State& state, std::string_view text);

}  // namespace eqd::roff
