#pragma once

#include <cstdint>

#include "core/tree/macro.h"
#include "roff/host.h"

// A man(7) page is a list of statements. Most are one line. A few macros take what follows
// them as their content, and make one statement with it:
//
//   .TP        a paragraph, which wants a label
//   .B         a font, which wants words
//   word       completes both
//
// next_line.h folds such lines together, and blocks.h nests the statements.
namespace eqd::man {

// What a statement makes.
enum class Form : uint8_t {
  Element,  // a node whose children are its arguments
  Font,     // the same, but they are one text; without any, the next line is
  Block,    // a Block with the arguments in its Head, which lasts until something ends it
  Closer,   // the end of a Block
};

// What a line is to a statement that still wants its content.
enum class Role : uint8_t {
  Words,      // the content of a font or a label
  Phrase,     // the content of a label, but it has fonts of its own
  Setting,    // no content, and no obstacle: .PD
  Structure,  // an obstacle
};

// Whether a Block's Head goes on in the next line.
enum class Label : uint8_t { OnThisLine, OnNextLine, OnEither };

// How a macro's line is read.
struct Syntax {
  Macro macro = Macro::None;
  Form form = Form::Element;
  Role role = Role::Structure;
  Label label = Label::OnThisLine;
  bool takes_one_argument = false;
  Macro opener = Macro::None;  // of a Closer
};

// One macro line. Synonyms are resolved: .LP and .P are .PP.
struct Statement {
  const Syntax& syntax;
  Position position;
  roff::Line arguments;  // the cursor is at the first

  Macro written = Macro::None;  // .LP or .P, where macro() is .PP

  Macro macro() const { return syntax.macro; }
};

// The cursor of `line` is just past the macro's name.
Statement read_statement(Context& context, Macro macro, Position position, const roff::Line& line);

// Adds the statement's arguments to the current node, as Text.
void add_arguments(roff::Host& host, const Statement& statement);

// Works out the arithmetic in the width that a Head or an .in has just been given, if any.
void simplify_width(Context& context, Node& node);

// Whether the text ends in \c, so that the next line goes on with it.
bool is_continued(std::string_view text);

}  // namespace eqd::man
