#pragma once

#include <cstddef>
#include <string_view>

#include "roff/language.h"

// A line is its content, and then perhaps an ending: a comment from \" on, a comment from \# on
// that also joins the next line to it, or a last backslash that only does that.
namespace eqd::roff {

class State;

// A line, and what was cut off its end.
struct CutLine {
  std::string_view kept;
  size_t comment = std::string_view::npos;  // the index of its backslash
  bool continues = false;                   // on the next line
};

// Takes the ending off a line, and the spaces before a \".
CutLine cut_comment(std::string_view line);

// For the comment whose backslash is at the cursor. Those that head the page go into the tree, and
// any other matters only to messages about style.
void note_comment(State& state, const Line& line);

}  // namespace eqd::roff
