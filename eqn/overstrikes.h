#pragma once

#include <string>
#include <string_view>

#include "core/memory/arena.h"

// Signs that a page builds by printing characters on top of each other.
namespace eqd::eqn {

// Unicode's sign for the parts, or else a base with combining marks. A part that can be neither
// stands after the base, so none is lost.
std::u32string compose(std::u32string_view parts);

// Roff text with a typewriter's overstrikes written as troff's: O, backspace, + becomes \zO+.
std::string_view spell_backspaces(Arena& arena, std::string_view text);

}  // namespace eqd::eqn
