#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/settings/diagnostics.h"
#include "roff/expansion/expander.h"

namespace eqd::roff {

class State;

// What an escape is replaced by. The text lives as long as the document.
struct Interpolation {
  size_t size;  // of the escape
  std::string_view text;
};

// Evaluates the escape that starts `text`, if it is one that roff itself replaces.
std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         Mode mode);

// Whether the escape of that letter is \w, \B or \A, and its time has come.
bool is_measured(const Context& context, char letter, Mode mode);

// respelling.cpp
// The usual spelling of the escape that starts `text` and has its letter at that index, if it has
// an unusual one.
std::optional<Interpolation> respell(State& state, std::string_view text, size_t letter,
                                     Position position);
// A quick test for the escape at an index, whose argument may be long. It holds for odd delimiters
// too.
bool may_be_respelled(std::string_view text, size_t at);

}  // namespace eqd::roff
