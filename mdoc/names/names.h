#pragma once

#include <string_view>

#include "core/memory/arena.h"
#include "core/tree/macro.h"
#include "mdoc/tree.h"

namespace eqd::mdoc {

// The roff text that the argument of .Lb, .St or .At stands for; empty if it is unknown.
std::string_view describe_library(Arena& arena, std::string_view name);
std::string_view describe_standard(std::string_view name);
std::string_view describe_newer_standard(std::string_view name);  // than mandoc 1.14.6
std::string_view describe_unix_version(std::string_view name);

// For a standard that no table has: the title that its family gives it, or else its name.
std::string_view guess_standard(Arena& arena, std::string_view name);

// What .Bsx, .Dx, .Fx, .Nx, .Ox or .Ux prints; empty for any other macro.
std::string_view system_name(Macro macro);

// The section that the Head of an .Sh starts.
Section section_of_heading(Arena& arena, const Node& head);

// The conventional heading of a section other than None and Custom.
std::string_view section_name(Section section);

// The conventional heading that `heading` is a few slips of the finger from; empty if none.
std::string_view section_name_like(std::string_view heading);

}  // namespace eqd::mdoc
