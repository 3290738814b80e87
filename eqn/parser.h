#pragma once

#include <string_view>

#include "core/context.h"
#include "eqn/tree.h"

namespace eqd::eqn {

// One equation's text. It must live as long as the document.
struct Source {
  // The lines between .EQ and .EN, parted by newlines, or what is between two delimiters.
  std::string_view text;
  Position position;           // of .EQ, or of the opening delimiter
  std::string_view arguments;  // what follows .EQ
  bool is_inline = false;
};

// Both are '\0' while inline equations are off.
struct Delimiters {
  char open = '\0';
  char close = '\0';
};

struct State;

// Reads the equations of one document, in order, and keeps their definitions.
//
// It reads the whole language if Repair::EquationLanguage is on or the format is Troff or
// Nroff, and else as mandoc does. `tdefine` counts only for Troff, `ndefine` for all others.
class Parser {
 public:
  explicit Parser(Context& context) : context_(context) {}

  // Faulty text is reported, and still gives an equation with all of its content.
  // `stands_alone` is the caller's to change: it starts as the opposite of `is_inline`.
  Equation& parse(const Source& source);

  Delimiters delimiters() const { return delimiters_; }

 private:
  Context& context_;
  State* state_ = nullptr;  // made for the first equation, since most pages have none
  Delimiters delimiters_;
};

}  // namespace eqd::eqn
