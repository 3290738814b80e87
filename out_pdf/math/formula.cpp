// Lists, sizes, motions, fractions, roots, brackets that grow, and tables.

// Lists, sizes and motions.
#include "out_pdf/math/formula.h"

#include <algorithm>
#include <vector>

#include "core/text/unicode.h"

namespace eqd::print {
namespace {

// In ems, as plain TeX has them.
constexpr double kNullDelimiterSpace = 0.12;
constexpr double kDelimiterFactor = 0.901;
constexpr double kDelimiterShortfall = 0.5;
constexpr double kColumnGap = 1;
constexpr double kGridMargin = 1.0 / 6;
constexpr double kStrutAscent = 0.85;
constexpr double kStrutDescent = 0.35;
// The least between the ink of two rows.
constexpr double kRowClearance = 0.3;

// As in a + b over {c + d over e}. TeX's \cfrac keeps such fractions at full size, as eqn does.
bool is_continued(const Box& fraction) {
  const Box& lower = unwrapped(*fraction.lower);
  if (!lower.is(Kind::Row) || lower.count < 2) return false;
  const Box* last = lower.body;
  while (const Box* next = first_printing(last->next)) last = next;
  return unwrapped(*last).is(Kind::Fraction);
}

}  // namespace

double MathSetter::em(MathStyle style) const {
  const double full = point_ * style.points;
  if (style.level < MathLevel::Script) return full;
  return full * (style.level == MathLevel::Script ? constants_->script_scale
                                                  : constants_->script_script_scale);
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
  return shifted(box, 0, (box.ascent() - box.descent()) / 2 - constants_->axis_height * em(style));
}

SetFormula MathSetter::list(const Box* first, MathStyle style) {
  SetFormula formula;
  const Box* before = nullptr;
  double reach = 0;
  for (const Box* blanks = first;; blanks = before->after()) {
    const Box* item = first_printing(blanks);
    const eqn::ItemSpace space = space_between(before, blanks, item, style.tier());
    const double gap = (space.asked / 100.0 + static_cast<int>(space.gap) / 18.0) * em(style);
    if (gap > 0 && before == nullptr) formula.terms.push_back({&arena_.make<Frame>()});
    if (gap > 0) formula.terms.back().gap += gap;
    formula.width += gap;
    if (equation_.marker != nullptr && item == meeting_) formula.mark = formula.width;
    reach = std::max(reach, formula.width);
    if (item == nullptr) break;
    before = item;
    const bool goes_back = item->is(Kind::Motion) && item->direction == eqn::Direction::Back;
    if (goes_back && !formula.terms.empty()) {
      // Not past the start of the list, or it could leave the sheet.
      const double back = std::min(-signed_motion(*item) * em(style) / 100, formula.width);
      formula.terms.back().gap -= back;
      formula.width -= back;
      item = item->body;
    }
    const MathBox box = set(*item, style);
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
  style.points =
      eqn::bounded_points<double>(box.relative ? style.points + box.amount : box.amount) /
      shrinking;
  return set(*box.body, style);
}

MathBox MathSetter::set(const Box& box, MathStyle style) {
  switch (box.kind) {
    case Kind::Atom: return atom(box, style);
    case Kind::Row: return row(box, style);
    case Kind::Fenced: return fenced(box, style);
    case Kind::Pile:
    case Kind::Matrix: return grid(box.cells(), style);
    case Kind::Fraction: return fraction(box, style);
    case Kind::Root: return root(box, style);
    case Kind::Scripts: return scripts(box, style);
    case Kind::Limits: return limits(box, style);
    case Kind::Accented: return accented(box, style);
    case Kind::Motion: return moved(box, style);
    case Kind::Centred: return on_axis(set(*box.body, style), style);
    case Kind::Size: return sized(box, style);
    case Kind::Space: return {&arena_.make<Frame>(box.amount * em(style) / 100)};
    default: return box.body == nullptr ? MathBox{&arena_.make<Frame>()} : set(*box.body, style);
  }
}

SetFormula set_formula(BookContext& book, const eqn::Equation& equation, MathLevel level,
                       double size) {
  const bool has_font = book.math_font.load(book.context.diagnostics, equation.position);
  MathSetter setter(book, equation, size);
  const double points = base_points(equation);
  if (has_font) return setter.list(equation.root->body, {.level = level, .points = points});
  const Frame* source = setter.words(equation.source, {.is_code = true}, {}).frame;
  return {.terms = {{source}}, .width = source->width};
}

const Frame& joined(Arena& arena, const SetFormula& formula) {
  FrameBuilder out(arena);
  double x = 0;
  for (const SetFormula::Term& term : formula.terms) {
    out.add(*term.frame, x);
    x += term.frame->width + term.gap;
  }
  out.hold(x, 0, 0);
  return out.finish();
}

// Rules 15 to 15e.
MathBox MathSetter::fraction(const Box& box, MathStyle style) {
  if (box.small && style.is_display()) style.level = MathLevel::Text;
  const MathBox upper = set(*box.upper, style.numerator());
  const bool keeps_size = style.is_display() && is_continued(box);
  const MathBox lower = set(*box.lower, (keeps_size ? style : style.numerator()).cramped());
  const double size = em(style);
  const auto by_style = [&](double display, double text) {
    return (style.is_display() ? display : text) * size;
  };
  const MathConstants& c = *constants_;
  const double thickness = c.fraction_rule_thickness * size;
  const double bar_top = c.axis_height * size + thickness / 2;
  const double up = std::max(
      by_style(c.numerator_display_shift_up, c.numerator_shift_up),
      bar_top + by_style(c.numerator_display_gap_min, c.numerator_gap_min) + upper.descent());
  const double down =
      std::max(by_style(c.denominator_display_shift_down, c.denominator_shift_down),
               thickness - bar_top +
                   by_style(c.denominator_display_gap_min, c.denominator_gap_min) + lower.ascent());
  const double margin = kNullDelimiterSpace * size;
  const double width = std::max({upper.width(), lower.width(), 0.0});
  FrameBuilder out(arena_);
  out.add(*upper.frame, margin + (width - upper.width()) / 2, -up);
  out.add(*lower.frame, margin + (width - lower.width()) / 2, down);
  out.add_rule(margin, -bar_top, {width, thickness});
  out.hold(width + 2 * margin, 0, 0);
  return boxed(out);
}

// Rule 11.
MathBox MathSetter::root(const Box& box, MathStyle style) {
  const MathBox body = set(*box.body, style.cramped());
  const double size = em(style);
  const double thickness = constants_->radical_rule_thickness * size;
  double gap =
      (style.is_display() ? constants_->radical_display_gap : constants_->radical_gap) * size;
  const double needed = body.frame->height() + gap + thickness;
  const Sign* smallest = font_.sign(U'√', U'√', Shaping::Literal);
  const MathBox sign = smallest == nullptr
                           ? words("√", {}, style)
                           : show(font_.grown(*smallest, Axis::Vertical, needed / size), style);
  gap += std::max(0.0, sign.frame->height() - needed) / 2;
  const double top = body.ascent() + gap + thickness;
  FrameBuilder out(arena_);
  out.add(*sign.frame, 0, sign.ascent() - top);
  out.add(*body.frame, sign.frame->width);
  out.add_rule(sign.frame->width, -top, {std::max(body.width(), 0.0), thickness});
  out.hold(0, top + constants_->radical_extra_ascender * size, 0);
  return boxed(out);
}

MathBox MathSetter::fence(const Box& bracket, double length, MathStyle style) {
  if (bracket.characters.empty()) return {&arena_.make<Frame>(kNullDelimiterSpace * em(style))};
  auto [c, size] = decode_utf8(bracket.characters);
  if (c == U'<' || c == U'>') c = c == U'<' ? U'⟨' : U'⟩';
  const Sign* sign =
      size == bracket.characters.size() ? font_.sign(c, c, Shaping::Literal) : nullptr;
  if (sign == nullptr) return atom(bracket, style);
  return on_axis(show(font_.grown(*sign, Axis::Vertical, length / em(style)), style), style);
}

// Rule 19.
MathBox MathSetter::fenced(const Box& box, MathStyle style) {
  const Frame& inside = joined(arena_, list(box.body, style));
  const double axis = constants_->axis_height * em(style);
  const double reach = 2 * std::max(inside.ascent - axis, inside.descent + axis);
  const double length = std::max(reach * kDelimiterFactor, reach - kDelimiterShortfall * em(style));
  FrameBuilder out(arena_);
  if (box.left() != nullptr) out.add(*fence(*box.left(), length, style).frame, 0);
  out.add(inside, out.bounds().width);
  if (box.right() != nullptr)
    out.add(*fence(*box.right(), length, style).frame, out.bounds().width);
  return boxed(out);
}

// Rows stand a line apart, or further if they would come close, and the whole is on the axis.
MathBox MathSetter::grid(const eqn::TableCells& grid, MathStyle style) {
  const double size = em(style);
  const bool is_script = style.level >= MathLevel::Script;
  std::vector<MathBox> cells;
  std::vector<double> widths(grid.columns.size());
  for (const auto& row : grid.rows) {
    for (const auto& [content, column] : row) {
      widths[column] = std::max(widths[column], cells.emplace_back(set(*content, style)).width());
    }
  }
  const double margin = is_script ? 0 : kGridMargin * size;
  std::vector<double> lefts = {margin};
  for (const double width : widths) lefts.push_back(lefts.back() + width + kColumnGap * size);
  const double pitch = is_script ? 0.9 * size : (kStrutAscent + kStrutDescent) * size;
  const double clearance = kRowClearance * size * (is_script ? 0.5 : 1);
  FrameBuilder out(arena_);
  std::span<const MathBox> rest = cells;
  double y = 0;
  for (const auto& row : grid.rows) {
    double ascent = 0;
    for (const MathBox& cell : rest.first(row.size())) ascent = std::max(ascent, cell.ascent());
    if (&row != grid.rows.data()) {
      y = std::max(y + pitch, out.bounds().descent + clearance + ascent) +
          grid.extra_space * size / 100;
    }
    for (const auto& [content, column] : row) {
      const double spare = widths[column] - rest[0].width();
      out.add(*rest[0].frame, lefts[column] + spare * halves_before(grid.columns[column]) / 2, y);
      rest = rest.subspan(1);
    }
  }
  const double strut = is_script ? 0 : size;
  out.hold(lefts.back() - kColumnGap * size + margin, (kStrutAscent - 0.1) * strut,
           y + (kStrutDescent - 0.1) * strut);
  return on_axis(boxed(out), style);
}

}  // namespace eqd::print
