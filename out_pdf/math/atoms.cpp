// Letters, numbers, signs and words, and the scripts, limits and accents on them.

// Letters, numbers, signs and words.
#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_pdf/math/formula.h"

namespace eqd::print {
namespace {

char32_t drawn_form(char32_t c, Font font) {
  if (c == U'*') return U'∗';
  return eqn::in_math_alphabet(c, c == U'∂' && font == Font::Roman ? Font::Italic : font);
}

bool is_fixed(Font font) { return font >= Font::Mono; }

FontStyle style_of(Font font) { return {is_bold(font), is_italic(font), is_fixed(font)}; }

Shaping shaping_of(MathStyle style) {
  if (style.level < MathLevel::Script) return Shaping::Literal;
  return style.level == MathLevel::Script ? Shaping::MathScript : Shaping::MathScriptScript;
}

// Whether an atom takes its glyphs from the text's font.
bool reads_as_words(const Box& atom) {
  const std::string_view text = atom.characters;
  if (is_fixed(atom.font)) return true;
  if (atom.form == Form::Letters) {
    const bool is_name = is_italic(atom.font) ? !eqn::is_product(text) : text.size() > 1;
    return is_name && std::ranges::all_of(text, is_alpha);
  }
  const bool is_one = eqn::is_one_cluster(text);
  return atom.form == Form::Function || (atom.form == Form::Quoted && (!is_one || text == " "));
}

// Subscripts, superscripts, primes and limits.

// How far the baselines of two scripts are from that of their base.
struct Shifts {
  double up = 0;
  double down = 0;
};

// Rules 18a to 18e.
Shifts place_scripts(const MathBox& base, const MathScript& upper, const MathScript& lower,
                     const MathConstants& constants, MathStyle style, double em) {
  Shifts shifts;
  if (base.sign == nullptr && !base.is_word) {
    shifts = {base.ascent() - constants.superscript_baseline_drop_max * em,
              base.descent() + constants.subscript_baseline_drop_min * em};
  }
  if (upper) {
    const double usual =
        style.is_cramped ? constants.superscript_shift_up_cramped : constants.superscript_shift_up;
    shifts.up =
        std::max({shifts.up, usual * em, upper->descent() + constants.superscript_bottom_min * em});
  }
  if (lower) {
    shifts.down = std::max({shifts.down, constants.subscript_shift_down * em,
                            lower->ascent() - constants.subscript_top_max * em});
  }
  if (!upper || !lower) return shifts;
  const double bottom = shifts.up - upper->descent();
  const double lack =
      constants.sub_superscript_gap_min * em - (bottom - (lower->ascent() - shifts.down));
  if (lack <= 0) return shifts;
  const double rise =
      std::clamp(constants.superscript_bottom_max_with_subscript * em - bottom, 0.0, lack);
  return {shifts.up + rise, shifts.down + lack - rise};
}

// Between a mark and what it is under, or one of the page's own marks and what it is over. In ems.
constexpr double kClearance = 0.09;

// The combining characters, in the order of Accent. Bars are rules, and the page supplies the last.
constexpr char32_t kMarks[] = {0x307, 0x308, 0x302, 0x303, 0x20D7, 0x20E1, 0, 0, 0x303, 0, 0, 0};

}  // namespace

MathBox MathSetter::show(const Sign& sign, MathStyle style) {
  const double size = em(style);
  const Placed& text = arena_.make<Placed>(0.0, 0.0, TextItem{&sign.run, size});
  return {.frame = &arena_.make<Frame>(sign.run.width * size, sign.ink.ascent * size,
                                       sign.ink.descent * size, std::span(&text, 1)),
          .italic = sign.italic * size,
          .accent_x = sign.accent_x * size,
          .sign = &sign};
}

MathBox MathSetter::words(std::string_view text, FontStyle font, MathStyle style) {
  const WordOrigin origin{book_.context.diagnostics, equation_.position};
  const double size = em(style);
  FrameBuilder out(arena_);
  double x = 0;
  double overhang = 0;
  while (!text.empty()) {
    const size_t length = Shaper::word_size(text);
    if (length == 0) x += book_.shaper.space(font) * size;
    for (const GlyphRun& run : book_.shaper.shape(text.substr(0, length), font, origin)) {
      out.put({x, 0, TextItem{&run, size}});
      const InkBox ink = book_.shaper.ink(run);
      out.hold(0, ink.ascent * size, ink.descent * size);
      x += run.width * size;
      overhang = run.overhang * size;
    }
    text.remove_prefix(length == 0 ? decode_utf8(text).size : length);
  }
  out.hold(x, 0, 0);
  return {.frame = &out.finish(), .italic = overhang, .accent_x = x / 2, .is_word = true};
}

MathBox MathSetter::character(std::string_view cluster, Font font, MathStyle style) {
  const char32_t c = eqn::only_character(cluster);
  const bool is_blank = c == kNoBreakSpace || c <= U' ';
  const Sign* sign = is_blank ? nullptr : font_.sign(drawn_form(c, font), c, shaping_of(style));
  return sign == nullptr ? words(cluster, style_of(font), style) : show(*sign, style);
}

// Rule 17: each has its italic correction.
MathBox MathSetter::characters(std::string_view text, Font font, MathStyle style) {
  if (eqn::is_one_cluster(text)) return character(text, font, style);
  FrameBuilder out(arena_);
  double italic = 0;
  eqn::for_each_cluster(text, [&](std::string_view cluster) {
    const MathBox each = character(cluster, font, style);
    out.add(*each.frame, out.bounds().width + italic);
    italic = is_digit(cluster[0]) ? 0 : each.italic;
  });
  MathBox all = boxed(out);
  all.italic = italic;
  all.is_word = true;
  return all;
}

// Rule 13. The advance of an OpenType operator includes its italic correction.
MathBox MathSetter::large_operator(const Box& box, MathStyle style) {
  const char32_t c = decode_utf8(box.characters).code_point;
  const Sign* sign = font_.sign(c, c, Shaping::Literal);
  if (sign == nullptr || sign->run.text != box.characters) {
    return characters(box.characters, Font::Roman, style);
  }
  if (style.is_display()) {
    // Some fonts ask for less than their smallest form has.
    const double least = 1.3 * (sign->ink.ascent + sign->ink.descent);
    sign = &font_.grown(*sign, Axis::Vertical,
                        std::max(constants_->display_operator_min_height, least));
  }
  MathBox shown = show(*sign, style);
  Frame& narrower = arena_.make<Frame>(*shown.frame);
  narrower.width -= shown.italic;
  shown.frame = &narrower;
  return on_axis(shown, style);
}

MathBox MathSetter::atom(const Box& box, MathStyle style) {
  if (box.form == Form::Large && !box.characters.empty()) return large_operator(box, style);
  if (!reads_as_words(box)) return characters(box.characters, box.font, style);
  FontStyle font = style_of(box.font);
  // Signs stay upright, even in quotes.
  font.is_italic = font.is_italic && std::ranges::any_of(box.characters, is_alpha);
  return words(box.characters, font, style);
}

MathBox MathSetter::attach(const MathBox& base, const MathScript& upper, const MathScript& lower,
                           MathStyle style) {
  const double size = em(style);
  const Shifts shifts = place_scripts(base, upper, lower, *constants_, style, size);
  const auto kern = [&](Corner corner, double height) {
    return base.sign == nullptr ? 0 : font_.kern(*base.sign, corner, height / size) * size;
  };
  FrameBuilder out(arena_);
  out.add(*base.frame, 0);
  double right = base.width();
  if (lower) {
    const double x = base.frame->width + kern(Corner::BottomRight, lower->ascent() - shifts.down);
    out.add(*lower->frame, x, shifts.down);
    right = std::max(right, x + lower->width());
  }
  if (upper) {
    const double x = base.width() + kern(Corner::TopRight, shifts.up - upper->descent());
    out.add(*upper->frame, x, -shifts.up);
    right = std::max(right, x + upper->width());
  }
  out.hold(right + constants_->space_after_script * size, 0, 0);
  return boxed(out);
}

// `style` is that of a superscript, for which the font has a prime that is not raised.
MathBox MathSetter::primes(int count, MathStyle style) {
  FrameBuilder out(arena_);
  const MathBox prime = character("′", Font::Roman, style);
  for (int i = 0; i < count; ++i) out.add(*prime.frame, out.bounds().width);
  return boxed(out);
}

// A subscript goes under the primes of its base, and a superscript after them.
MathBox MathSetter::scripts(const Box& box, MathStyle style) {
  const Box* base = is_primed(box) ? &box : box.body;
  MathScript upper = script(box.upper, style.superscript());
  const MathScript lower = script(box.lower, style.subscript());
  if (is_primed(*base)) {
    FrameBuilder both(arena_);
    both.add(*primes(std::max(base->amount, 1), style.superscript()).frame, 0);
    if (upper) both.add(*upper->frame, both.bounds().width);
    upper = boxed(both);
    base = base->body;
  }
  return attach(set(*base, style), upper, lower, style);
}

// Rule 13a. Outside a display an operator has its limits beside it, so that lines stay close.
MathBox MathSetter::limits(const Box& box, MathStyle style) {
  if (!style.is_display() && box.body->type == eqn::Type::Operator) return scripts(box, style);
  const MathBox base = set(*box.body, style);
  const MathScript upper = script(box.upper, style.superscript());
  const MathScript lower = script(box.lower, style.subscript());
  const double size = em(style);
  const double width = std::max({base.width(), upper ? upper->width() + base.italic : 0,
                                 lower ? lower->width() + base.italic : 0});
  FrameBuilder out(arena_);
  out.add(*base.frame, (width - base.width()) / 2);
  if (lower) {
    const double drop = std::max(constants_->lower_limit_baseline_drop_min * size,
                                 constants_->lower_limit_gap_min * size + lower->ascent());
    out.add(*lower->frame, (width - lower->width() - base.italic) / 2, base.descent() + drop);
  }
  if (upper) {
    const double rise = std::max(constants_->upper_limit_baseline_rise_min * size,
                                 constants_->upper_limit_gap_min * size + upper->descent());
    out.add(*upper->frame, (width - upper->width() + base.italic) / 2, -base.ascent() - rise);
  }
  out.hold(width, 0, 0);
  return boxed(out);
}

// Rules 9 and 10. A bar over one letter leans with it, and stays clear of its neighbour's.
MathBox MathSetter::barred(const MathBox& base, Accent accent, MathStyle style) {
  const double size = em(style);
  FrameBuilder out(arena_);
  out.add(*base.frame, 0);
  if (accent == Accent::Under) {
    out.add_rule(0, base.descent() + constants_->underbar_gap * size,
                 {base.frame->width, constants_->underbar_thickness * size});
  } else {
    const double thickness = constants_->overbar_thickness * size;
    const double width = base.sign == nullptr ? base.width() : 0.85 * base.frame->width;
    const double middle = base.sign == nullptr ? width / 2 : base.accent_x;
    const double top = base.ascent() + constants_->overbar_gap * size + thickness;
    out.put({middle - width / 2, -top, Rule{width, thickness}});
    out.hold(0, top, 0);
  }
  return {.frame = &out.finish(), .italic = base.italic, .accent_x = base.accent_x};
}

// Rule 12. An arrow covers all of a wide base, and other marks grow as far as the font's forms go.
MathBox MathSetter::marked(const MathBox& base, const Box& box, MathStyle style) {
  const double size = em(style);
  const char32_t c = kMarks[static_cast<size_t>(box.accent)];
  const Sign* sign = c == 0 ? nullptr : font_.sign(c, c, Shaping::Literal);
  if (sign != nullptr && !is_one_character(*box.body)) {
    const bool is_arrow = box.accent == Accent::Vec || box.accent == Accent::Dyad;
    sign = is_arrow ? &font_.grown(*sign, Axis::Horizontal, base.frame->width / size)
                    : &font_.widened(*sign, base.width() / size);
  }
  const Box* own = box.given_mark();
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
                            ? std::max({0.0, base.ascent() - constants_->accent_base_height * size,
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
