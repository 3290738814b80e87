#include "out_term/raised_text.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_grid/strokes.h"

namespace eqd::term {
namespace {

// Stands for what is no plain character, such as a script within the script.
constexpr char32_t kComplex = 0x01;

std::u32string characters_of(const Run& script) {
  std::u32string characters;
  Fonts fonts;
  for (Decoder decoder(script.text, fonts, {}, {.scripts = true}); !decoder.done();) {
    const Run run = decoder.next();
    if (run.kind == RunKind::FontChange || run.kind == RunKind::Empty) continue;
    if (run.kind != RunKind::Characters) {
      characters += run.kind == RunKind::Glyph ? run.character : kComplex;
      continue;
    }
    for (std::string_view rest = run.text; !rest.empty();) {
      const auto [character, size] = decode_utf8(rest);
      characters += character;
      rest.remove_prefix(size);
    }
  }
  return characters;
}

bool is_letter_or_digit(char32_t c) {
  return c < 0x80 ? is_alnum(static_cast<char>(c)) : c >= U'Α' && c <= U'ω';
}

bool is_sign(char32_t c) { return c == '+' || c == '-' || c == U'−' || c == U'∞'; }

// The mark of a footnote, a symbol such as †, or the ending of an ordinal.
bool stands_apart(std::u32string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) return true;
  if (text == U"st" || text == U"nd" || text == U"rd" || text == U"th") return true;
  return std::ranges::none_of(
      text, [](char32_t c) { return is_letter_or_digit(c) || is_sign(c) || c == kComplex; });
}

bool is_one_term(std::u32string_view text) {
  if (text.starts_with('(') && text.find(')') == text.size() - 1) return true;
  if (!text.empty() && is_sign(text[0])) text.remove_prefix(1);
  return std::ranges::all_of(text, is_letter_or_digit);
}

}  // namespace

char32_t small_character(const Run& script, char32_t character) {
  if (character == '-') character = U'−';
  return script.kind == RunKind::Raised ? math::superscript_of(character)
                                        : math::subscript_of(character);
}

ScriptForm form_of(const Run& script, bool utf8) {
  const std::u32string text = characters_of(script);
  if (script.kind == RunKind::Raised && stands_apart(text)) return ScriptForm::Plain;
  const auto has_small_form = [&](char32_t c) { return small_character(script, c) != 0; };
  if (utf8 && std::ranges::all_of(text, has_small_form)) return ScriptForm::Small;
  return is_one_term(text) ? ScriptForm::Marked : ScriptForm::Enclosed;
}

}  // namespace eqd::term
