#pragma once

#include <functional>
#include <string>

#include "core/text/equation_mark.h"

namespace eqd::markdown {

// An equation on one line, as roff text.
using EquationText = std::function<std::string(const eqn::Equation&)>;

// Whichever is chosen, text makes no HTML, image, link, fence, heading or table.
enum class Escaping : bool {
  AsMandoc,  // text may still make a list, a quote, a rule or an entity
  Exact,
};

struct SetterOptions {
  Escaping escaping = Escaping::Exact;
  EquationList equations;  // which marks in the text refer to
  const EquationText& equation_text;
};

}  // namespace eqd::markdown
