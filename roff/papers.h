#pragma once

#include <string_view>

#include "roff/requests/request.h"

// What the roff layer does for papers alone. Their macros are definitions, which the language
// supplies as Language::package(), and which reach it through the request `.@call NAME ARGUMENTS`.
namespace eqd::roff {

// Before the first line: tells a paper from a manual, and has its package read first.
void prepare_for_paper(State& state);

// In a paper, `.@call` and refer's `.],`; else null.
const Request* find_paper_request(const State& state, std::string_view name);

}  // namespace eqd::roff
