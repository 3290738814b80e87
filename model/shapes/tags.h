#pragma once

#include "model/passage.h"

namespace eqd::model {

// Copies passages, and makes a Tag of whatever serves as one: a bullet that starts a paragraph, a
// line that an indent follows, and a heading or a line that spells an option.
void find_tags(Arena& arena, const Passages& passages, Passages& out);

}  // namespace eqd::model
