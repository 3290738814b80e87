// A whole equation: its size, its tabs, and how it lines up with others.

#include "out_troff/compiler.h"

namespace eqd::troff {
namespace {

using eqn::Box;
using eqn::Equation;

Style outer_style(const Equation& equation) {
  const eqn::Globals& globals = equation.globals;
  const Style style{equation.is_inline ? Style::Level::Text : Style::Level::Display};
  if (globals.size == 0 && globals.size_change == 0) return style;
  return style.with_size(eqn::points_of(globals), false);
}

// A tab is troff's to set, so it stands between boxes.
void write_between_tabs(const Equation& equation, Buffer& out) {
  Compiler compiler(out);
  const Box* first = equation.root->body;
  for (const Box* box = first;; box = box->next) {
    if (box != nullptr && !(box->is(eqn::Kind::Space) && box->text == "\t")) continue;
    compiler.items(first, box, 1, outer_style(equation));
    call(out, "eq-print", 1);
    if (box == nullptr) return;
    out.append(".as eq-result \\&\t\n");
    first = box->next;
  }
}

// Into slots 1 and 2. The space before the first item after the mark goes with the first half.
void write_halves(const Equation& equation, Buffer& out) {
  const Box* marker = equation.root->body;
  while (!is_marker(*marker)) marker = marker->next;
  const Box* after = first_printing(marker);
  Compiler compiler(out);
  compiler.items(equation.root->body, after, 1, outer_style(equation));
  compiler.items(after, nullptr, 2, outer_style(equation));
}

// Unlike eqn, it looks ahead: a later equation may be the one that needs most room.
void measure_chain(const Equation& head, Buffer& out) {
  out.append(".nr eq-before 0\n.nr eq-after 0\n");
  for (const Equation* link = &head; link != nullptr; link = link->next_lined_up) {
    if (link->is_inline) continue;
    call(out, "eq-begin");
    write_halves(*link, out);
    call(out, "eq-meet");
  }
}

// Displays are padded to one width, so that they still meet when the macro package centres
// them. In a line of text, only the place of the mark on its own line is known.
void write_lined_up(const Equation& equation, Buffer& out) {
  write_halves(equation, out);
  if (equation.is_inline || equation.marked->is_inline) {
    call(out, equation.marked == &equation ? "eq-mark" : "eq-go-to-mark");
  } else {
    call(out, "eq-line-up", !is_flush_left(equation));
  }
}

}  // namespace

void compile_for_troff(const Equation& equation, Buffer& out) {
  if (equation.marked == &equation) measure_chain(equation, out);
  call(out, "eq-begin");
  equation.marked == nullptr ? write_between_tabs(equation, out) : write_lined_up(equation, out);
  out.append(".eq-end ");
  write_string_name(equation, out);
  write(out, " ", !equation.is_inline, " ", equation.space_before, " ", equation.space_after, "\n");
}

}  // namespace eqd::troff
