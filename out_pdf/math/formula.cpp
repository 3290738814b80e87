// Lists, sizes and motions.

#include "out_pdf/math/formula.h"

#include <algorithm>
#include <optional>

#include "eqn/spacing.h"
#include "out_pdf/math/setter.h"

namespace eqd::print {
namespace {

using eqn::Box;
using eqn::Kind;

double bounded_points(double points) { return std::clamp(points, 4.0, 72.0); }

// Pages lower a table to make up for where troff would put it.
bool moves_table(const Box& motion) {
  const Box* content = &unwrapped(motion);
  if (content->is(Kind::Fenced) && only_item(*content) != nullptr) {
    content = &unwrapped(*only_item(*content));
  }
  return is_table(*content);
}

// In ems. What `~` and `^` ask for replaces the gap of rule 20.
double gap_before(const Box* item, const Box* blanks, const Box* before, MathStyle style) {
  const int asked = asked_space(blanks, item);
  if (asked > 0 || before == nullptr || item == nullptr) return asked / 100.0;
  const eqn::Tier tier = style.level < MathLevel::Script ? eqn::Tier::Text : eqn::Tier::Script;
  return static_cast<int>(gap_between(*before, *item, tier)) / 18.0;
}

bool has_marker(const Box* first, const Box* end) {
  while (first != end && !is_marker(*first)) first = first->next;
  return first != end;
}

}  // namespace

int base_points(const eqn::Equation& equation) {
  return static_cast<int>(bounded_points(points_of(equation.globals)));
}

MathSetter::MathSetter(Studio& studio, const eqn::Equation& equation, double size)
    : studio_(studio),
      arena_(studio.arena),
      font_(studio.math_font),
      constants_(font_.constants()),
      equation_(equation),
      point_(size / base_points(equation)) {}

double MathSetter::em(MathStyle style) const {
  const double full = point_ * style.points;
  if (style.level < MathLevel::Script) return full;
  return full * (style.level == MathLevel::Script ? constants_.script_scale
                                                  : constants_.script_script_scale);
}

MathBox MathSetter::boxed(FrameBuilder& builder) {
  const Frame& frame = builder.finish();
  return {.frame = &frame, .accent_x = frame.width / 2};
}

MathBox MathSetter::shifted(const MathBox& box, double x, double y) {
  FrameBuilder out(arena_);
  out.add(*box.frame, x, y);
  return {.frame = &out.finish(), .italic = box.italic, .accent_x = box.accent_x + x};
}

MathBox MathSetter::on_axis(const MathBox& box, MathStyle style) {
  return shifted(box, 0, (box.ascent() - box.descent()) / 2 - constants_.axis_height * em(style));
}

Formula MathSetter::list(const Box* first, MathStyle style) {
  Formula formula;
  const Box* before = nullptr;
  double reach = 0;
  for (const Box* blanks = first;; blanks = before->next) {
    const Box* item = first_printing(blanks);
    const double gap = gap_before(item, blanks, before, style) * em(style);
    if (gap > 0 && before == nullptr) formula.terms.push_back({&arena_.make<Frame>()});
    if (gap > 0) formula.terms.back().gap += gap;
    formula.width += gap;
    if (has_marker(blanks, item)) formula.mark = formula.width;
    reach = std::max(reach, formula.width);
    if (item == nullptr) break;
    std::optional<eqn::Grid> table;
    before = is_table(*item) ? &table.emplace(*item).add_piles_after(*item) : item;
    const bool goes_back = item->is(Kind::Motion) && item->direction == eqn::Direction::Back;
    if (goes_back && !formula.terms.empty()) {
      // Not past the start of the list, or it could leave the sheet.
      const double back = std::min(-signed_motion(*item) * em(style) / 100, formula.width);
      formula.terms.back().gap -= back;
      formula.width -= back;
      item = item->body;
    }
    const MathBox box = table ? grid(*table, style) : set(*item, style);
    formula.terms.push_back({box.frame, box.italic, item->type});
    formula.width += box.width();
  }
  formula.width = reach;
  return formula;
}

MathBox MathSetter::row(const Box& box, MathStyle style) {
  if (box.count == 1) return set(*box.body, style);
  const Frame& frame = joined(arena_, list(box.body, style));
  return {.frame = &frame,
          .accent_x = frame.width / 2,
          .is_word = box.grouping == eqn::Grouping::Word && !box.tall};
}

MathBox MathSetter::moved(const Box& box, MathStyle style) {
  const MathBox body = set(*box.body, style);
  const double amount = signed_motion(box) * em(style) / 100;
  if (!is_lift(box)) {
    const double x = std::max(amount, -em(style));
    // The frame cannot have a negative width, so what `back` takes beyond it is the correction.
    MathBox result = shifted(body, x, 0);
    result.italic = body.width() + x - result.frame->width;
    return result;
  }
  const bool is_whole = equation_.stands_alone && only_item(*equation_.root) == &box;
  return is_whole || moves_table(box) ? body : shifted(body, 0, -amount);
}

// A size that is named outright is not made smaller in a script.
MathBox MathSetter::sized(const Box& box, MathStyle style) {
  const double shrinking = box.relative ? 1 : em(style) / em({.points = style.points});
  style.points = bounded_points(box.relative ? style.points + box.amount : box.amount) / shrinking;
  return set(*box.body, style);
}

MathBox MathSetter::set(const Box& box, MathStyle style) {
  switch (box.kind) {
    case Kind::Atom: return atom(box, style);
    case Kind::Row: return row(box, style);
    case Kind::Fenced: return fenced(box, style);
    case Kind::Pile:
    case Kind::Matrix: return grid(eqn::Grid(box), style);
    case Kind::Fraction: return fraction(box, style);
    case Kind::Root: return root(box, style);
    case Kind::Scripts: return scripts(box, style);
    case Kind::Limits: return limits(box, style);
    case Kind::Accented: return accented(box, style);
    case Kind::Motion: return moved(box, style);
    case Kind::Centred: return on_axis(set(*box.body, style), style);
    case Kind::Size: return sized(box, style);
    case Kind::Font:
    case Kind::Typed:
    case Kind::Special: return set(*box.body, style);
    case Kind::Space: return {&arena_.make<Frame>(box.amount * em(style) / 100)};
    case Kind::Missing:
    case Kind::Mark:
    case Kind::Lineup: break;
  }
  return {&arena_.make<Frame>()};
}

Formula MathSetter::whole(MathLevel level) {
  return list(equation_.root->body,
              {.level = level, .points = static_cast<double>(base_points(equation_))});
}

Formula set_formula(Studio& studio, const eqn::Equation& equation, MathLevel level, double size) {
  const bool has_font = studio.math_font.load(studio.context.diagnostics, equation.position);
  MathSetter setter(studio, equation, size);
  if (has_font) return setter.whole(level);
  const Frame* source = setter.words(equation.source, {.is_code = true}, {}).frame;
  return {.terms = {{source}}, .width = source->width};
}

const Frame& joined(Arena& arena, const Formula& formula) {
  FrameBuilder out(arena);
  double x = 0;
  for (const Formula::Term& term : formula.terms) {
    out.add(*term.frame, x);
    x += term.frame->width + term.gap;
  }
  out.hold(x, 0, 0);
  return out.finish();
}

}  // namespace eqd::print
