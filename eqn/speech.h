#pragma once

#include "core/memory/buffer.h"
#include "eqn/tree.h"

namespace eqd::eqn {

// Appends the equation as it would be read aloud in English, in plain UTF-8 on one line:
// `x sup 2 over {n + 1}` is "the fraction x squared over n plus 1 end fraction".
void append_words(const Equation& equation, Buffer& out);

}  // namespace eqd::eqn
