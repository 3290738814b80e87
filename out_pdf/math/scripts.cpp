// Subscripts, superscripts, primes and limits.

#include <algorithm>
#include <optional>

#include "eqn/characters.h"
#include "eqn/spacing.h"
#include "out_pdf/math/setter.h"

namespace eqd::print {
namespace {

using eqn::Box;

// How far the baselines of two scripts are from that of their base.
struct Shifts {
  double up = 0;
  double down = 0;
};

// Rules 18a to 18e.
Shifts place_scripts(const MathBox& base, const MathBox* upper, const MathBox* lower,
                     const MathConstants& constants, MathStyle style, double em) {
  Shifts shifts;
  if (base.sign == nullptr && !base.is_word) {
    shifts = {base.ascent() - constants.superscript_baseline_drop_max * em,
              base.descent() + constants.subscript_baseline_drop_min * em};
  }
  if (upper != nullptr) {
    const double usual =
        style.is_cramped ? constants.superscript_shift_up_cramped : constants.superscript_shift_up;
    shifts.up =
        std::max({shifts.up, usual * em, upper->descent() + constants.superscript_bottom_min * em});
  }
  if (lower != nullptr) {
    shifts.down = std::max({shifts.down, constants.subscript_shift_down * em,
                            lower->ascent() - constants.subscript_top_max * em});
  }
  if (upper == nullptr || lower == nullptr) return shifts;
  const double bottom = shifts.up - upper->descent();
  const double lack =
      constants.sub_superscript_gap_min * em - (bottom - (lower->ascent() - shifts.down));
  if (lack <= 0) return shifts;
  const double rise =
      std::clamp(constants.superscript_bottom_max_with_subscript * em - bottom, 0.0, lack);
  return {shifts.up + rise, shifts.down + lack - rise};
}

const MathBox* given(const std::optional<MathBox>& box) { return box ? &*box : nullptr; }

}  // namespace

MathBox MathSetter::attach(const MathBox& base, const MathBox* upper, const MathBox* lower,
                           MathStyle style) {
  const double size = em(style);
  const Shifts shifts = place_scripts(base, upper, lower, constants_, style, size);
  const auto kern = [&](Corner corner, double height) {
    return base.sign == nullptr ? 0 : font_.kern(*base.sign, corner, height / size) * size;
  };
  FrameBuilder out(arena_);
  out.add(*base.frame, 0);
  double right = base.width();
  if (lower != nullptr) {
    const double x = base.frame->width + kern(Corner::BottomRight, lower->ascent() - shifts.down);
    out.add(*lower->frame, x, shifts.down);
    right = std::max(right, x + lower->width());
  }
  if (upper != nullptr) {
    const double x = base.width() + kern(Corner::TopRight, shifts.up - upper->descent());
    out.add(*upper->frame, x, -shifts.up);
    right = std::max(right, x + upper->width());
  }
  out.hold(right + constants_.space_after_script * size, 0, 0);
  return boxed(out);
}

// In the style of a superscript, where the font has a prime that is not raised already.
MathBox MathSetter::primes(int count, MathStyle style) {
  FrameBuilder out(arena_);
  const MathBox prime = character("′", Font::Roman, style);
  for (int i = 0; i < count; ++i) out.add(*prime.frame, out.bounds().width);
  return boxed(out);
}

// A subscript goes under the primes of its base, and a superscript after them.
MathBox MathSetter::scripts(const Box& box, MathStyle style) {
  const Box* base = is_primed(box) ? &box : box.body;
  std::optional<MathBox> upper;
  std::optional<MathBox> lower;
  if (base != &box && box.upper != nullptr) upper = set(*box.upper, style.superscript());
  if (base != &box && box.lower != nullptr) lower = set(*box.lower, style.subscript());
  if (is_primed(*base)) {
    FrameBuilder both(arena_);
    both.add(*primes(std::max(base->amount, 1), style.superscript()).frame, 0);
    if (upper) both.add(*upper->frame, both.bounds().width);
    upper = boxed(both);
    base = base->body;
  }
  return attach(set(*base, style), given(upper), given(lower), style);
}

// Rule 13a. Outside a display an operator has its limits beside it, so that lines stay close.
MathBox MathSetter::limits(const Box& box, MathStyle style) {
  if (!style.is_display() && box.body->type == eqn::Type::Operator) return scripts(box, style);
  const MathBox base = set(*box.body, style);
  std::optional<MathBox> upper;
  std::optional<MathBox> lower;
  if (box.upper != nullptr) upper = set(*box.upper, style.superscript());
  if (box.lower != nullptr) lower = set(*box.lower, style.subscript());
  const double size = em(style);
  const double width = std::max({base.width(), upper ? upper->width() + base.italic : 0,
                                 lower ? lower->width() + base.italic : 0});
  FrameBuilder out(arena_);
  out.add(*base.frame, (width - base.width()) / 2);
  if (lower) {
    const double drop = std::max(constants_.lower_limit_baseline_drop_min * size,
                                 constants_.lower_limit_gap_min * size + lower->ascent());
    out.add(*lower->frame, (width - lower->width() - base.italic) / 2, base.descent() + drop);
  }
  if (upper) {
    const double rise = std::max(constants_.upper_limit_baseline_rise_min * size,
                                 constants_.upper_limit_gap_min * size + upper->descent());
    out.add(*upper->frame, (width - upper->width() + base.italic) / 2, -base.ascent() - rise);
  }
  out.hold(width, 0, 0);
  return boxed(out);
}

}  // namespace eqd::print
