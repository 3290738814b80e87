#pragma once

#include <string_view>

namespace eqd::roff {

// Where a line stands.
struct LineSurroundings {
  bool is_in_body = false;  // not before the title, where comments are often misspelled
  bool is_unfilled = false;
};

// Whether a line that starts with a dot or a quote, and calls nothing that is known, is plainly
// text: ".kilnrc is read first" is, and ".UN anchor" is not.
bool is_prose(std::string_view line, LineSurroundings around);

}  // namespace eqd::roff
