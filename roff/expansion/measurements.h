#pragma once

#include <string_view>

#include "core/settings/context.h"
#include "core/text/escape_syntax.h"

// The escapes that stand for a fact about their argument.
namespace eqd::roff {

// mandoc counts characters for \w, and does so where a macro is defined, not where it is called.
inline bool measures_as_groff(const Context& context) {
  return context.repairs(Repair::WidthEscape);
}

// Basic units that roff text takes on a terminal, with its motions and wide characters.
int measure_width(std::string_view text);

// What a \w, \B or \A in `text` gives. The result lives as long as the document.
std::string_view measure(Context& context, const EscapeSyntax& escape, std::string_view text,
                         Position position);

std::string_view decimal(Arena& arena, int number);

}  // namespace eqd::roff
