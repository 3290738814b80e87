#pragma once

#include <string>
#include <string_view>

namespace eqd::fuzz {

// Puts the input where the named parser reads it (roff, man, mdoc, tbl or eqn), and writes
// the page in every output, with and without repairs. Returns what is wrong, or nothing.
std::string exercise(std::string_view parser, std::string_view input);

}  // namespace eqd::fuzz
