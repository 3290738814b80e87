#pragma once

#include <functional>
#include <string>

#include "core/buffer.h"
#include "core/context.h"
#include "core/document.h"

namespace eqd::markdown {

// An equation on one line, as roff text.
using EquationText = std::function<std::string(const eqn::Equation&)>;

// -T markdown. It takes mdoc(7) pages only, and reports any other.
void write_document(Context& context, const Document& document, const EquationText& equation_text,
                    Buffer& out);

}  // namespace eqd::markdown
