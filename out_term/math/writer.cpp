#include "out_term/math/writer.h"

#include <algorithm>
#include <string>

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
  for (const math::Line& line : lines) {
    write_line(terminal, line, Italics::Hidden);
    terminal.flush();
  }
  terminal.join();
}

}  // namespace

void write_equation(Terminal& terminal, const Node& node) {
  const eqn::Equation& equation = *node.equation;
  const bool draws = terminal.context().options.terminal.math_2d && !equation.empty();
  if (draws && equation.stands_alone) return write_display(terminal, node);

  if (!node.flags.starts_line) terminal.join();
  if (draws) {
    write_line(terminal,
               math::set_in_line(equation, charset_of(terminal), terminal.context().arena),
               Italics::Shown);
  } else {
    write_line_form(terminal, equation);
  }
  if (node.next != nullptr && !node.next->flags.starts_line) terminal.join();
}

}  // namespace eqd::term
