#pragma once

#include <cstddef>

#include "model/text/phrase.h"

namespace eqd::model {

// How many bytes at the start of a line spell options and their arguments: all of
// "-o file, --output=<file>", the first word of "-a is the default", and none of other text.
size_t option_syntax_size(const Phrase& line);

// Whether each line is all such syntax.
bool is_option_syntax(const Phrase& phrase);

// Whether it reads as a sentence, or as the words that lead up to an example.
bool is_prose(const Phrase& phrase);

}  // namespace eqd::model
