// Letters, numbers, signs and words.

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_pdf/math/setter.h"

namespace eqd::print {
namespace {

using eqn::Box;
using eqn::Form;

// `dx` is a product. A longer run is a name, and is kerned as a word.
constexpr size_t kLongestProduct = 2;

// Where a range of characters lies among Unicode's Mathematical Alphanumeric Symbols.
struct Alphabet {
  char32_t first;
  char32_t last;
  char32_t italic;
  char32_t bold;
  char32_t bold_italic;
};

constexpr Alphabet kAlphabets[] = {
    {U'h', U'h', U'ℎ', 0x1D421, 0x1D489},    {U'a', U'z', 0x1D44E, 0x1D41A, 0x1D482},
    {U'A', U'Z', 0x1D434, 0x1D400, 0x1D468}, {U'0', U'9', U'0', 0x1D7CE, 0x1D7CE},
    {U'α', U'ω', 0x1D6FC, 0x1D6C2, 0x1D736}, {U'Α', U'Ω', 0x1D6E2, 0x1D6A8, 0x1D71C},
    {U'∂', U'∂', 0x1D715, 0x1D6DB, 0x1D74F}, {U'ϵ', U'ϵ', 0x1D716, 0x1D6DC, 0x1D750},
    {U'ϑ', U'ϑ', 0x1D717, 0x1D6DD, 0x1D751}, {U'ϕ', U'ϕ', 0x1D719, 0x1D6DF, 0x1D753},
    {U'ϱ', U'ϱ', 0x1D71A, 0x1D6E0, 0x1D754}, {U'ϖ', U'ϖ', 0x1D71B, 0x1D6E1, 0x1D755},
    {U'∇', U'∇', U'∇', 0x1D6C1, 0x1D6C1},
};

char32_t drawn_form(char32_t c, Font font) {
  if (c == U'*') return U'∗';
  if (c == U'∂' && font == Font::Roman) font = Font::Italic;
  if (font == Font::Roman) return c;
  for (const Alphabet& row : kAlphabets) {
    if (c < row.first || c > row.last) continue;
    const char32_t bold = is_italic(font) ? row.bold_italic : row.bold;
    return (is_bold(font) ? bold : row.italic) + c - row.first;
  }
  return c;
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
    return text.size() > (is_italic(atom.font) ? kLongestProduct : 1) &&
           std::ranges::all_of(text, is_alpha);
  }
  const bool is_one = !text.empty() && eqn::first_cluster(text).size() == text.size();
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
  const Origin origin{studio_.context.diagnostics, equation_.position};
  const double size = em(style);
  FrameBuilder out(arena_);
  double x = 0;
  double overhang = 0;
  while (!text.empty()) {
    const size_t length = Shaper::word_size(text);
    if (length == 0) x += studio_.shaper.space(font) * size;
    for (const Run& run : studio_.shaper.shape(text.substr(0, length), font, origin)) {
      out.put({x, 0, Text{&run, size}});
      const InkBox ink = studio_.shaper.ink(run);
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
  const auto [c, size] = decode_utf8(cluster);
  const Sign* sign = size == cluster.size() && c != kNoBreakSpace && c > U' '
                         ? font_.sign(drawn_form(c, font), c, shaping_of(style))
                         : nullptr;
  return sign == nullptr ? words(cluster, style_of(font), style) : show(*sign, style);
}

// Rule 17: each has its italic correction.
MathBox MathSetter::characters(std::string_view text, Font font, MathStyle style) {
  if (!text.empty() && eqn::first_cluster(text).size() == text.size()) {
    return character(text, font, style);
  }
  FrameBuilder out(arena_);
  double italic = 0;
  while (!text.empty()) {
    const std::string_view cluster = eqn::first_cluster(text);
    const MathBox each = character(cluster, font, style);
    out.add(*each.frame, out.bounds().width + italic);
    italic = is_digit(cluster[0]) ? 0 : each.italic;
    text.remove_prefix(cluster.size());
  }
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
                        std::max(constants_.display_operator_min_height, least));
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
