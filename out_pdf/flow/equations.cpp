// Displayed equations: their place in the line, and their labels.

#include <algorithm>
#include <utility>

#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

constexpr double kDisplayIndent = 3;  // in ems
// An equation is made this much smaller before it is broken.
constexpr double kSmallestDisplay = 0.85;

}  // namespace

// Where a display starts, from the left of the column. Equations that line up are placed as one.
double Flow::start_of(const eqn::Equation& equation, const SetFormula& formula,
                      const TextArea& column) {
  chain_.measure(equation, [&](const eqn::Equation& link) {
    const SetFormula each = set_formula(book_, link, MathLevel::Display, column.em());
    return std::pair(each.mark, each.width - each.mark);
  });
  const eqn::ChainWidths<double> alone{nullptr, formula.mark, formula.width - formula.mark};
  const auto& chain = equation.marked == nullptr ? alone : chain_;
  const eqn::Placement placement =
      (equation.marked != nullptr ? *equation.marked : equation).placement;
  double left = (column.width - chain.before - chain.after) / 2;
  if (placement == eqn::Placement::Left || column.is_cell) left = 0;
  if (placement == eqn::Placement::Indented) left = kDisplayIndent * column.em();
  return std::max(0.0, std::min(left + chain.before - formula.mark, column.width - formula.width));
}

void Flow::set_display(const model::Formula& display, const TextArea& column) {
  Galley& galley = column.galley;
  const double em = column.em();
  const SetFormula formula = set_formula(book_, *display.equation, MathLevel::Display, em);
  const Frame& label = lines_.line(display.label, column.style, column.width);
  const double room = column.width - (display.label.empty() ? 0 : label.width + em);
  if (formula.width * kSmallestDisplay > column.width) {
    const double indent = std::min(kDisplayIndent * em, column.width / 8);
    add_lines(lines_.set(formula, column.style, {.width = column.width, .indent = indent}), column);
  } else {
    FrameBuilder line(book_.arena);
    line.add(fitted(book_.arena, joined(book_.arena, formula), column.width,
                    0.8 * book_.geometry.text_height()),
             0);
    line.hold(0, std::max(line.bounds().ascent + 0.15 * em, kLineAscent * em),
              std::max(line.bounds().descent + 0.15 * em, (kLeading - kLineAscent) * em));
    double x = start_of(*display.equation, formula, column);
    const bool holds_label = formula.width <= room;
    if (holds_label) x = std::min(x, room - formula.width);
    if (holds_label && !display.label.empty()) line.add(label, column.width - label.width - x);
    galley.add({.frame = &line.finish(), .x = column.x + x});
    if (holds_label) return;
  }
  if (display.label.empty()) return;
  galley.add({.frame = &label, .x = column.x + column.width - label.width, .bond = Bond::Strong});
}

// A display stays with the line that leads up to it.
void Flow::set(const model::Equations& equations, const TextArea& column) {
  for (const model::Formula& display : equations.formulas) {
    if (display.equation->empty() && display.label.empty()) continue;
    const size_t first = column.galley.size();
    set_display(display, column);
    const bool is_first = &display == equations.formulas.begin();
    column.galley.bind(first, is_first ? Bond::Firm : Bond::Strong);
    if (!is_first) column.galley.set_space(first, 0.25 * column.em());
  }
}

}  // namespace eqd::print
