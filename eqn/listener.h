#pragma once

#include <cstdint>
#include <string_view>

#include "eqn/tree.h"

namespace eqd::eqn {

// Hears a document as a preprocessor reads it: text that is none of its business, and equations.
class Listener {
 public:
  virtual ~Listener() = default;

  // Before anything else, if the document has an equation.
  virtual void begin() = 0;
  virtual void copy(std::string_view text) = 0;
  // These two come at the start of a line. `file` is empty if it stays the same.
  virtual void number_next_line(uint32_t line, std::string_view file) = 0;
  // The equation's boxes last only for this call, unless it is part of a chain.
  virtual void define(const Equation& equation) = 0;
  // The place of an equation that was defined: in a line, or a line of its own for a display.
  virtual void print(const Equation& equation) = 0;
};

}  // namespace eqd::eqn
