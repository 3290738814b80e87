#pragma once

#include <string_view>

#include "out_term/composer.h"

namespace eqd::term {

// The first or the last line of a page, in roff text.
struct TitleLine {
  std::string_view left;
  std::string_view centre;
  std::string_view right;
};

// If the line is too short, the centre moves right, and the right part is left out.
void describe_header(Composer& composer, const TitleLine& line);
// If the line is too short, it becomes several.
void describe_footer(Composer& composer, const TitleLine& line);

}  // namespace eqd::term
