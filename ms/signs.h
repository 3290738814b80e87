#pragma once

#include <string>
#include <string_view>

#include "core/text/runs.h"

// A typesetter has other signs than a keyboard. Each of these takes and gives roff text.
namespace eqd::ms {

// For running text: ``a'' gets real quotes, as from troff, except in a font of fixed width.
std::string as_typeset(std::string_view text, Fonts fonts);

// For examples, which papers turn into the typesetter's signs though they are there to be typed.
std::string as_typed(std::string_view text);

}  // namespace eqd::ms
