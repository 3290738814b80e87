#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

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
// Any other is only checked.
std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         Mode mode);

// Reports the escape that starts `text` if it is faulty.
void check_escape(State& state, std::string_view text, Position position);

// The value of a register that a page cannot set.
std::optional<int> built_in_register(State& state, std::string_view name);

}  // namespace eqd::roff
