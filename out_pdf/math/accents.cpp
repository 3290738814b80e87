// Marks over and under a box.

#include <algorithm>

#include "eqn/spacing.h"
#include "out_pdf/math/setter.h"

namespace eqd::print {
namespace {

using eqn::Accent;
using eqn::Box;

// Between a mark and what it is under, or one of the page's own marks and what it is over. In ems.
constexpr double kClearance = 0.09;

// The combining character, or 0 for a mark that the page supplies.
char32_t character_of(Accent accent) {
  switch (accent) {
    case Accent::Dot: return 0x307;
    case Accent::DotDot: return 0x308;
    case Accent::Hat: return 0x302;
    case Accent::Tilde:
    case Accent::UnderTilde: return 0x303;
    case Accent::Vec: return 0x20D7;
    case Accent::Dyad: return 0x20E1;
    default: return 0;
  }
}

}  // namespace

// Rules 9 and 10. A bar over one letter leans with it, and stays clear of its neighbour's.
MathBox MathSetter::barred(const MathBox& base, Accent accent, MathStyle style) {
  const double size = em(style);
  FrameBuilder out(arena_);
  out.add(*base.frame, 0);
  if (accent == Accent::Under) {
    out.add_rule(0, base.descent() + constants_.underbar_gap * size,
                 {base.frame->width, constants_.underbar_thickness * size});
  } else {
    const double thickness = constants_.overbar_thickness * size;
    const double width = base.sign == nullptr ? base.width() : 0.85 * base.frame->width;
    const double middle = base.sign == nullptr ? width / 2 : base.accent_x;
    const double top = base.ascent() + constants_.overbar_gap * size + thickness;
    out.put({middle - width / 2, -top, Rule{width, thickness}});
    out.hold(0, top, 0);
  }
  return {.frame = &out.finish(), .italic = base.italic, .accent_x = base.accent_x};
}

// Rule 12. An arrow covers all of a wide base, and other marks grow as far as the font's forms go.
MathBox MathSetter::marked(const MathBox& base, const Box& box, MathStyle style) {
  const double size = em(style);
  const char32_t c = character_of(box.accent);
  const Sign* sign = c == 0 ? nullptr : font_.sign(c, c, Shaping::Literal);
  if (sign != nullptr && !is_one_character(*box.body)) {
    const bool is_arrow = box.accent == Accent::Vec || box.accent == Accent::Dyad;
    sign = is_arrow ? &font_.grown(*sign, Axis::Horizontal, base.frame->width / size)
                    : &font_.widened(*sign, base.width() / size);
  }
  const Box* own = box.upper != nullptr ? box.upper : box.lower;
  if (sign == nullptr && own == nullptr) return base;
  const MathBox mark = sign != nullptr ? show(*sign, style) : set(*own, style);
  const Sign* inked = mark.sign;
  const double middle =
      inked != nullptr ? (inked->ink.left + inked->ink.right) / 2 * size : mark.width() / 2;
  FrameBuilder out(arena_);
  out.add(*base.frame, 0);
  if (box.accent == Accent::UnderTilde || box.accent == Accent::Below) {
    out.add(*mark.frame, base.frame->width / 2 - middle,
            base.descent() + kClearance * size + mark.ascent());
  } else {
    const double rise = sign != nullptr
                            ? std::max({0.0, base.ascent() - constants_.accent_base_height * size,
                                        base.ascent() + kClearance / 2 * size + mark.descent()})
                            : base.ascent() + kClearance * size + mark.descent();
    out.add(*mark.frame, base.accent_x - middle, -rise);
  }
  out.bounds().width = base.frame->width;
  return {.frame = &out.finish(), .italic = base.italic, .accent_x = base.accent_x};
}

MathBox MathSetter::accented(const Box& box, MathStyle style) {
  if (box.accent == Accent::Prime) return scripts(box, style);
  const MathBox base = set(*box.body, box.accent == Accent::Under ? style : style.cramped());
  const bool is_bar = box.accent == Accent::Bar || box.accent == Accent::Under;
  MathBox whole = is_bar ? barred(base, box.accent, style) : marked(base, box, style);
  whole.is_word = base.sign != nullptr || (base.is_word && is_one_character(box));
  return whole;
}

}  // namespace eqd::print
