// Places equations: within a sentence, on a line of their own, or drawn in two dimensions.
#include <utility>

#include "core/text/text.h"
#include "out_grid/layout.h"
#include "out_term/composer.h"
#include "out_term/setter/setter.h"

namespace eqd::term {
namespace {

math::Repertoire charset_of(const Page& page) {
  return page.utf8 ? math::Repertoire::Unicode : math::Repertoire::Ascii;
}

Notation notation_of(const Context& context) {
  if (!context.repairs("equation-line")) return Notation::Mandoc;
  return context.options.format == Format::Ascii ? Notation::Repaired : Notation::Unicode;
}

bool is_drawn(const Page& page) { return page.context.options.terminal.math_2d; }

std::string text_of(const math::FontRun& span, size_t blanks) {
  std::string text(blanks, ' ');
  text += as_roff_text(span.text.view());
  return text;
}

// Gives what `layout` makes in the page's scratch. An equation that is too large to draw gets a
// message, and then the one-line form.
template <typename Layout>
auto drawing(Page& page, Layout layout) -> std::optional<decltype(layout(page.equation_scratch))> {
  Arena& scratch = page.equation_scratch;
  scratch.reset();
  scratch.set_limit(page.context.arena.unused() / 2);
  try {
    return layout(scratch);
  } catch (const LimitExceeded& exceeded) {
    page.context.diagnostics.report_limit(exceeded.limit(), {});
    scratch.reset();
    return std::nullopt;
  }
}

// Calls add(word, breaks) for each word of an equation within a sentence.
template <typename Add>
void for_each_word(Page& page, const eqn::Equation& equation, bool touches_left, Add add) {
  if (is_drawn(page) && equation.empty()) return;
  const auto in_line = [&](Arena& scratch) {
    return math::set_in_line(equation, charset_of(page), scratch);
  };
  const std::optional<math::Line> line = is_drawn(page) ? drawing(page, in_line) : std::nullopt;
  if (!line) {
    for (const EquationWord& word : line_form(equation, notation_of(page.context), touches_left)) {
      add(word, Breaks::AtSpaces);
    }
    return;
  }
  for (const math::FontRun& span : *line) {
    // Where the line may break, one of the blanks is the gap between two words.
    const std::string text = text_of(span, span.blanks - (span.may_break_before ? 1 : 0));
    add({text, span.font, &span == line->data() ? touches_left : !span.may_break_before},
        Breaks::Nowhere);
  }
}

// Tall displays that follow each other get an empty line between them.
bool follows_display(const Node& node) {
  const Node* before = previous_visible(node);
  while (before != nullptr && before->is(Macro::br)) before = previous_visible(*before);
  return before != nullptr && before->is(NodeKind::Equation) && before->equation->stands_alone;
}

// Returns whether it could be drawn.
bool describe_display(BlockScope& scope, const Node& node) {
  Page& page = scope.page();
  Composer& composer = scope.composer;
  Frame frame = scope.frame;
  frame.right = std::min(frame.right, scope.settings().line_length);
  frame.fill = Fill::AsTyped;
  const auto drawn = drawing(page, [&](Arena& scratch) {
    return math::set_display(*node.equation, charset_of(page), std::max<size_t>(frame.room(), 1),
                             page.equation_chain, scratch);
  });
  if (!drawn) return false;
  const ArenaVector<math::Line>& lines = *drawn;
  if (composer.has_text()) scope.end_passage();
  const bool after_tall = std::exchange(page.tall_equation, lines.size() > 1);
  if ((after_tall || lines.size() > 1) && follows_display(node)) scope.add_blank_line();
  for (const math::Line& line : lines) {
    for (const math::FontRun& span : line) {
      // A terminal shows italic as underlining, which would pass for a rule.
      composer.in_font(is_bold(span.font) ? Font::Bold : Font::Roman, [&] {
        composer.add_word(Gap::None, text_of(span, span.blanks),
                          scope.word_format(Breaks::Nowhere));
      });
    }
    composer.end_passage(frame, IfEmpty::Stays);
  }
  return true;
}

void spell_word(Page& page, const EquationWord& word, WordFormat format, Fonts fonts,
                Paragraph& paragraph) {
  if (!word.touches_left) paragraph.text.bytes.append(' ');
  if (word.font) fonts.change(*word.font);
  spell(page, word.text, format, fonts, paragraph);
}

}  // namespace

void describe_equation(BlockScope& scope, const Node& node) {
  const eqn::Equation& equation = *node.equation;
  Page& page = scope.page();
  Composer& composer = scope.composer;
  const bool is_display = is_drawn(page) && !equation.empty() && equation.stands_alone;
  if (is_display && describe_display(scope, node)) return;

  // mandoc runs a display together with the lines around it.
  const bool is_repaired = notation_of(page.context) != Notation::Mandoc;
  if (is_repaired && equation.empty()) return;
  const bool has_own_line = equation.stands_alone && is_repaired;
  if (has_own_line && composer.has_text()) scope.end_passage();
  for_each_word(page, equation, !node.flags.starts_line,
                [&](const EquationWord& word, Breaks breaks) {
                  const auto add = [&] {
                    composer.add_word(scope.place(touching_sides(word.touches_left, false)),
                                      word.text, scope.word_format(breaks));
                  };
                  word.font ? composer.in_font(*word.font, add) : add();
                });
  // To mandoc, even an equation that prints nothing is a word for the next one to be spaced from.
  if (!is_drawn(page) && !composer.has_text()) composer.add_word(Gap::None, "");
  if (node.next == nullptr) return;
  if (has_own_line) return scope.end_passage();
  if (!node.next->flags.starts_line) scope.place(Touching::Both);
}

void spell_equation(Page& page, const eqn::Equation& equation, WordFormat format, Fonts fonts,
                    Paragraph& paragraph) {
  for_each_word(page, equation, true, [&](const EquationWord& word, Breaks breaks) {
    const WordFormat inner{std::min(breaks, format.breaks), format.link, format.line_room};
    spell_word(page, word, inner, fonts, paragraph);
  });
}

size_t width_in_sentence(Page& page, const eqn::Equation& equation) {
  LineStore store(page.context.arena);
  Paragraph paragraph(page.context.arena);
  spell_equation(page, equation, {}, {}, paragraph);
  paragraph.passages.push_back(
      {.range = paragraph.text.whole(), .fill = Fill::AsTyped, .if_empty = IfEmpty::Stays});
  Setter(page.context, store).set(paragraph);
  return store.lines[0].width;
}

std::string equation_text(Context& context, const eqn::Equation& equation) {
  std::string text;
  for (const EquationWord& word : line_form(equation, notation_of(context), true)) {
    std::string characters(word.touches_left ? "" : " ");
    append_plain_text(word.text, characters);
    text += as_roff_text(characters);
  }
  text.resize(text.find_last_not_of(' ') + 1);
  return text;
}

}  // namespace eqd::term
