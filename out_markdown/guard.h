#pragma once

#include <cstddef>
#include <span>

#include "core/memory/buffer.h"

namespace eqd::markdown {

// Code cannot be escaped, and a reader of Markdown does not take for code all that was written
// as code: a backquote ends a span early, and an indented block after a list continues the list.
// Of the `suspects`, ascending offsets of a '<' or ']' in the page that begins at `start`, this
// makes an entity of each that might be outside code and would start HTML or end a link's label.
void disarm(Buffer& out, size_t start, std::span<const size_t> suspects);

}  // namespace eqd::markdown
