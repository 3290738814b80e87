#pragma once

#include <string_view>

namespace eqd::ms {

// The roff that is read before a paper. Every macro of -ms is an ordinary definition, so that a
// paper may redefine, rename or extend it. One that arranges text hands its call to the parser.
std::string_view package();

}  // namespace eqd::ms
