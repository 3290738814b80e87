#pragma once

#include <string_view>

#include "out_term/terminal.h"

// The first and last lines of a page. All parts are roff text.
namespace eqd::term {

// Each leaves the margins at the page's edges, and writes no blank line.
void write_header_line(Terminal& terminal, std::string_view title, std::string_view volume);
void write_footer_line(Terminal& terminal, std::string_view left, std::string_view centre,
                       std::string_view right);

}  // namespace eqd::term
