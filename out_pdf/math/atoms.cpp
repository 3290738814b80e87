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

}  // namespace

MathBox MathSetter::show(const Sign& sign, MathStyle style) {
  const double size = em(style);
  const Placed& text = arena_.make<Placed>(0.0, 0.0, Text{&sign.run, size});
  return {.frame = &arena_.make<Frame>(sign.run.width * size, sign.ink.ascent * size,
                                       sign.ink.descent * size, std::span(&text, 1)),
          .italic = sign.italic * size,
          .accent_x = sign.accent_x * size,
          .sign = &sign};
}

MathBox MathSetter::words(std::string_view text, FontStyle font, MathStyle style) {
  const Reporter reporter{layout_.context.diagnostics, equation_.position};
  const double size = em(style);
  FrameBuilder out(arena_);
  double x = 0;
  double overhang = 0;
  while (!text.empty()) {
    const size_t length = Shaper::word_size(text);
    if (length == 0) x += layout_.shaper.space(font) * size;
    for (const Run& run : layout_.shaper.shape(text.substr(0, length), font, reporter)) {
      out.put({x, 0, Text{&run, size}});
      const InkBox ink = layout_.shaper.ink(run);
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

}  // namespace eqd::print
