// Fractions, roots, brackets that grow, piles and matrices.

#include <algorithm>
#include <vector>

#include "core/text/unicode.h"
#include "eqn/spacing.h"
#include "out_pdf/math/setter.h"

namespace eqd::print {
namespace {

using eqn::Box;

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
  if (!lower.is(eqn::Kind::Row) || lower.count < 2) return false;
  const Box* last = lower.body;
  while (const Box* next = first_printing(last->next)) last = next;
  return unwrapped(*last).is(eqn::Kind::Fraction);
}

double share_before(eqn::Alignment alignment) {
  if (alignment == eqn::Alignment::Centre) return 0.5;
  return alignment == eqn::Alignment::Left ? 0 : 1;
}

}  // namespace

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
  const MathConstants& c = constants_;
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
  const double thickness = constants_.radical_rule_thickness * size;
  double gap =
      (style.is_display() ? constants_.radical_display_gap : constants_.radical_gap) * size;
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
  out.hold(0, top + constants_.radical_extra_ascender * size, 0);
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
  const double axis = constants_.axis_height * em(style);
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
MathBox MathSetter::grid(const eqn::Grid& grid, MathStyle style) {
  const double size = em(style);
  const bool is_script = style.level >= MathLevel::Script;
  std::vector<MathBox> cells;
  std::vector<double> widths(grid.columns().size());
  for (const auto& row : grid.rows()) {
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
  for (const auto& row : grid.rows()) {
    double ascent = 0;
    for (const MathBox& cell : rest.first(row.size())) ascent = std::max(ascent, cell.ascent());
    if (&row != grid.rows().data()) {
      y = std::max(y + pitch, out.bounds().descent + clearance + ascent) +
          std::clamp(grid.extra_space(), 0, eqn::kLongestMotion) * size / 100;
    }
    for (const auto& [content, column] : row) {
      const double spare = widths[column] - rest[0].width();
      out.add(*rest[0].frame, lefts[column] + spare * share_before(grid.columns()[column]), y);
      rest = rest.subspan(1);
    }
  }
  const double strut = is_script ? 0 : size;
  out.hold(lefts.back() - kColumnGap * size + margin, (kStrutAscent - 0.1) * strut,
           y + (kStrutDescent - 0.1) * strut);
  return on_axis(boxed(out), style);
}

}  // namespace eqd::print
