#pragma once

#include <string>
#include <string_view>
#include <vector>

// What can be told of an extended regular expression without compiling it.
namespace eqd::eqman {

// Whether it would match more than its own text.
bool has_operators(std::string_view regex);

std::string regex_for_text(std::string_view text);
std::string regex_for_wildcard(std::string_view wildcard);

// Whether it has no back-reference, and is small with its repetitions written out.
bool is_affordable(std::string_view regex);

// Pieces of ASCII, of which every match contains at least one: "uid" for (get|set)uid, and "ab"
// and "c" for abx?|c. Empty if there are none such.
std::vector<std::string> clues_of(std::string_view regex);

}  // namespace eqd::eqman
