#pragma once

#include <string_view>

#include "core/settings/context.h"
#include "eqn/tree.h"

namespace eqd::eqn {

// One equation's text. It must live as long as the document.
struct Source {
  // The lines between .EQ and .EN, parted by newlines, or what is between two delimiters.
  std::string_view text;
  Position position;           // of .EQ, or of the opening delimiter
  std::string_view arguments;  // what follows .EQ
  bool is_inline = false;
  bool is_in_paper = false;
};

// Both are '\0' while inline equations are off.
struct Delimiters {
  char open = '\0';
  char close = '\0';
};

struct State;

// Reads the equations of one document, in order, and keeps their definitions.
class Parser {
 public:
  // Boxes go into `boxes` if it is given, so that the caller can free them early.
  explicit Parser(Context& context, Arena* boxes = nullptr)
      : context_(context), boxes_(boxes == nullptr ? context.arena : *boxes) {}

  // Faulty text is reported, and still gives an equation with all of its content.
  // `stands_alone` is the caller's to change: it starts as the opposite of `is_inline`.
  Equation& parse(const Source& source);

  // For a page's `.so`. Returns false unless it knows the file's definitions without reading it.
  bool include(std::string_view path);

  Delimiters delimiters() const { return delimiters_; }
  // Whether it reads the language of the User's Guide and of GNU eqn, and not mandoc's dialect.
  bool reads_whole_language() const;
  // Whether it reports the faults that checkeq finds.
  bool checks() const;

 private:
  State& state();

  Context& context_;
  Arena& boxes_;
  State* state_ = nullptr;  // made for the first equation, since most pages have none
  Delimiters delimiters_;
};

}  // namespace eqd::eqn
