#pragma once

#include <functional>
#include <string>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::markdown {

// An equation on one line, as roff text.
using EquationText = std::function<std::string(const eqn::Equation&)>;

// -T markdown. It takes mdoc(7) pages only, and reports any other.
void write_document(Context& context, const Document& document, const EquationText& equation_text,
                    Buffer& out);

}  // namespace eqd::markdown
