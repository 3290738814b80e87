#pragma once

#include "eqn/lexer.h"
#include "eqn/reading.h"

namespace eqd::eqn {

// Reads an equation as mandoc 1.14.6 does, and returns its root.
//
// Beyond what tree.h promises, the columns of a Matrix may be boxes of any kind.
Box& read_as_mandoc(Reading& reading, Lexer& lexer);

// Splits a word where mandoc does, and appends the atoms to `row`.
void split_as_mandoc(Reading& reading, const Token& word, Box& row);

}  // namespace eqd::eqn
