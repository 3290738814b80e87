#pragma once

#include <string_view>

#include "core/settings/context.h"

// The escapes that stand for a fact about their argument.
namespace eqd::roff {

// mandoc counts characters for \w, and does so where a macro is defined, not where it is called.
inline bool measures_as_groff(const Context& context) {
  return context.repairs(Repair::WidthEscape);
}

// What \w, \B or \A gives. The text lives as long as the document.
std::string_view measure(Context& context, char letter, std::string_view argument,
                         Position position);

std::string_view decimal(Arena& arena, int number);

}  // namespace eqd::roff
