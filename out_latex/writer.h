#pragma once

#include <cstdint>
#include <span>

#include "core/memory/buffer.h"
#include "core/tree/document.h"
#include "eqn/tree.h"

// Equations as LaTeX, within what both amsmath with amssymb and KaTeX know.
namespace eqd::latex {

// Whether the result is for a sentence or for lines of its own.
enum class MathMode : uint8_t { Inline, Display };

// These two append one line for another language to hold, with no delimiters and no newline. It is
// never empty, has no blank at either end, and has none of $ | ` and *, so it fits between
// Markdown's dollars and in a pipe table. No < starts a tag of HTML.
// Backslashes before punctuation remain, and the host must keep them.

// Without the equation's label.
void write_equation(const eqn::Equation& equation, MathMode mode, Buffer& out);
// An `aligned` whose rows meet at their `mark` or `lineup`, with the labels as a last column.
void write_run(std::span<const eqn::Equation* const> run, Buffer& out);

// Whether both are displays, and `next` is the first to line up with `previous`.
bool continues_run(const eqn::Equation& previous, const eqn::Equation& next);

// -T latex: a line for each equation that shows something, or for each run of them.
void write_document(const Document& document, Buffer& out);

}  // namespace eqd::latex
