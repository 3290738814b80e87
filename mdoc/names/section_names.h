#pragma once

#include <string_view>

#include "core/memory/arena.h"
#include "mdoc/tree.h"

namespace eqd::mdoc {

// The section that the Head of an .Sh starts.
Section section_of_heading(Arena& arena, const Node& head);

// The conventional heading of a section other than None and Custom.
std::string_view section_name(Section section);

// The conventional heading that `heading` is a few slips of the finger from; empty if none.
std::string_view section_name_like(std::string_view heading);

}  // namespace eqd::mdoc
