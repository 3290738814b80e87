#pragma once

#include <cstdint>

#include "model/page.h"

// Which way text runs. Most of its letters decide, and not the first as with dir="auto": a line
// of a Hebrew manual often starts with the name of a command.
namespace eqd::html::semantic {

enum class Direction : uint8_t { LeftToRight, RightToLeft };

// Whether any text of the page is in a script such as Hebrew or Arabic. It is quick.
bool has_right_to_left(const model::Page& page);

// Text with no letters runs as that `around` it does.
Direction direction_of(model::Inlines inlines, Direction around);
Direction direction_of(model::Blocks blocks, Direction around);

}  // namespace eqd::html::semantic
