#pragma once

#include <cstddef>
#include <string_view>

#include "eqn/keywords.h"

// Which characters of a word make one sign or one number. Each function looks at word[at].
namespace eqd::eqn {

// A sign such as <= or <=>, or null. The size of its name is what it takes of the word.
const Word* find_ligature(std::string_view word, size_t at);

// Whether it is one of three or more plus and minus signs in a row, which operate on nothing.
bool is_in_sign_pattern(std::string_view word, size_t at);

// The size of digits with commas between their thousands, as in 65,536; 0 for anything else.
size_t grouped_digits_size(std::string_view word, size_t at);

}  // namespace eqd::eqn
