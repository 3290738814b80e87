#pragma once

#include <string_view>

#include "core/settings/diagnostics.h"

namespace eqd::roff {

class State;

// Reports the escape that starts `text` if it is faulty, all faults with one message.
void check_escape(State& state, std::string_view text, Position position);

// The same with a message for each kind of fault. `text` is one whole escape, which has no
// delimited argument.
void check_whole_escape(State& state, std::string_view text, Position position);

// For the name in \[name], \(xy or \C'name'. `text` is the escape.
void check_glyph_name(State& state, std::string_view name, std::string_view text,
                      Position position);

}  // namespace eqd::roff
