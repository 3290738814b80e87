#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/escape.h"

// An inline equation stays in its line, argument or table cell as one escape that refers to it.
// The escape has the form of a glyph, so code that does not know it prints nothing. Its name
// starts with a control character, so no page can write it.
namespace eqd {

namespace eqn {
struct Equation;
}

// A document's equations, in order.
using EquationList = std::span<const eqn::Equation* const>;

inline constexpr char kEquationMark = '\x03';

// `index` is the equation's place in Document::equations.
std::string_view make_equation_mark(Arena& arena, size_t index);

// Null unless the escape is a mark.
const eqn::Equation* marked_equation(const Escape& escape, EquationList equations);

}  // namespace eqd
