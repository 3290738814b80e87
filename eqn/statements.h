#pragma once

#include <optional>
#include <string_view>

#include "eqn/lexer.h"
#include "eqn/reading.h"

namespace eqd::eqn {

// The next token that is part of the formula. Carries out define, delim, gsize and the other
// statements on the way.
Token next_formula_token(Reading& reading, Lexer& lexer);

// The value of text that is digits and nothing else, after at most one sign.
std::optional<int> parse_integer(std::string_view text);

}  // namespace eqd::eqn
