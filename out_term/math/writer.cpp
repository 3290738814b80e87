#include "out_term/math/writer.h"

#include <algorithm>
#include <string>
#include <utility>

#include "out_term/marks.h"
#include "out_term/math/layout.h"
#include "out_term/math/line_form.h"

namespace eqd::term {
namespace {

// A terminal shows italic as underlining, which would pass for a rule in a display.
enum class Italics : uint8_t { Shown, Hidden };

math::Charset charset_of(const Terminal& terminal) {
  return terminal.utf8() ? math::Charset::Unicode : math::Charset::Ascii;
}

std::string as_roff_text(std::string_view characters) {
  std::string text;
  for (const char c : characters)
    text += c == '\\' ? std::string_view("\\e") : std::string_view(&c, 1);
  return text;
}

// Each span joins the one before; the first is spaced as any word.
void write_line(Terminal& terminal, const math::Line& line, Italics italics) {
  for (const math::Span& span : line) {
    if (&span != line.data() && !span.may_break_before) terminal.join();
    const bool keeps_font = italics == Italics::Shown || !is_italic(span.font);
    terminal.push_font(keeps_font ? span.font : is_bold(span.font) ? Font::Bold : Font::Roman);
    const size_t blanks =
        span.blanks - (span.may_break_before && italics == Italics::Shown ? 1 : 0);
    if (italics == Italics::Hidden) terminal.join();
    terminal.unbreakable_word(std::string(blanks, ' ') + as_roff_text(span.text));
    terminal.pop_font();
  }
}

// Tall displays that follow each other get an empty line between them.
bool follows_display(const Node& node) {
  const Node* before = previous_visible(node);
  while (before != nullptr && before->is(Macro::br)) before = previous_visible(*before);
  return before != nullptr && before->is(NodeKind::Equation) && before->equation->stands_alone;
}

void write_display(Terminal& terminal, const Node& node) {
  Page& page = terminal.page();
  const size_t right = std::min(terminal.margins.right, terminal.page_width);
  const size_t width = right > terminal.margins.left ? right - terminal.margins.left : 1;
  const std::vector<math::Line> lines = math::set_display(
      *node.equation, charset_of(terminal), width, page.equation_chain, page.context.arena);
  if (!terminal.field_empty()) terminal.break_line();
  const bool after_tall = std::exchange(page.tall_equation, lines.size() > 1);
  if ((after_tall || lines.size() > 1) && follows_display(node)) terminal.blank_line();
  const Alignment alignment = std::exchange(terminal.alignment, Alignment::Left);
  const Alignment adjustment = std::exchange(terminal.adjustment, Alignment::Left);
  for (const math::Line& line : lines) {
    write_line(terminal, line, Italics::Hidden);
    terminal.flush();
  }
  terminal.alignment = alignment;
  terminal.adjustment = adjustment;
  terminal.join();
}

// Whether an equation on one line must end the lines around it, where mandoc runs them together.
bool takes_own_line(const Terminal& terminal, const Node& node) {
  return node.equation->stands_alone && terminal.context().repairs(Repair::EquationLine);
}

}  // namespace

void write_in_sentence(Terminal& terminal, const eqn::Equation& equation) {
  Context& context = terminal.context();
  if (!context.options.terminal.math_2d) return write_line_form(terminal, equation);
  if (equation.empty()) return;
  write_line(terminal, math::set_in_line(equation, charset_of(terminal), context.arena),
             Italics::Shown);
}

size_t width_in_sentence(Page& page, const eqn::Equation& equation) {
  Buffer printed;
  Terminal trial(page, printed, page.context.limits.width);
  trial.wraps = false;
  write_in_sentence(trial, equation);
  trial.flush();
  return printed_width(printed.view().substr(0, printed.view().find('\n')));
}

void write_equation(Terminal& terminal, const Node& node) {
  const eqn::Equation& equation = *node.equation;
  const bool draws = terminal.context().options.terminal.math_2d && !equation.empty();
  if (draws && equation.stands_alone) return write_display(terminal, node);

  const bool has_own_line = takes_own_line(terminal, node);
  if (has_own_line && !terminal.field_empty()) terminal.break_line();
  if (!node.flags.starts_line) terminal.join();
  write_in_sentence(terminal, equation);
  if (node.next == nullptr) return;
  if (has_own_line) return terminal.break_line();
  if (!node.next->flags.starts_line) terminal.join();
}

}  // namespace eqd::term
