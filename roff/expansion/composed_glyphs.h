#pragma once

#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/ascii.h"
#include "roff/expansion/interpolation.h"

// groff's names for a letter with combining marks, such as \[u0061_0304].
namespace eqd::roff {

inline bool may_be_composed_glyph(std::string_view text, size_t backslash) {
  return peek(text, backslash + 2) == 'u' && peek(text, backslash + 7) == '_';
}

// The characters that the escape at the start of `text` stands for, if it is such a name.
std::optional<Interpolation> spell_composed_glyph(Arena& arena, std::string_view text);

}  // namespace eqd::roff
