#include "ms/accents.h"

#include <algorithm>
#include <cstddef>
#include <string>

#include "core/text/ascii.h"
#include "core/text/glyphs.h"

namespace eqd::ms {
namespace {

constexpr std::string_view kMark = "\\X'ms:";
constexpr size_t kMarkSize = kMark.size() + 3;

struct Accent {
  char code;
  char in_glyph_names;  // as the ' of \('e
  std::string_view combining;
};

constexpr Accent kAccents[] = {
    {'a', '\'', "\u0301"}, {'g', '`', "\u0300"}, {'f', '^', "\u0302"}, {'t', '~', "\u0303"},
    {'u', ':', "\u0308"},  {'c', ',', "\u0327"}, {'v', 'v', "\u030C"}, {'m', ' ', "\u0304"},
    {'d', ' ', "\u0323"},  {'o', 'o', "\u030A"}, {'s', '/', "\u0338"},
};

void append_accented(char letter, const Accent& accent, std::string& out) {
  const std::string name{accent.in_glyph_names, letter};
  const Glyph* glyph = find_glyph(name);
  // Other glyphs have such names too: \(or is a bar.
  if (glyph != nullptr && glyph->code_point >= 0xC0 && glyph->code_point < 0x250) {
    out.append("\\[").append(name).append("]");
  } else {
    out.append(1, letter).append(accent.combining);
  }
}

}  // namespace

std::string_view with_accents(Arena& arena, std::string_view text) {
  if (text.find(kMark) == std::string_view::npos) return text;
  std::string out;
  for (size_t at = 0; (at = text.find(kMark)) != std::string_view::npos;) {
    const char side = peek(text, at + kMark.size());
    const auto* accent =
        std::ranges::find(kAccents, peek(text, at + kMark.size() + 1), &Accent::code);
    const bool is_accent = is_one_of(side, "<>") && accent != std::end(kAccents);
    out.append(text.substr(0, is_accent ? at : at + 1));
    text = tail(text, at + (is_accent ? kMarkSize : 1));
    if (is_accent && side == '<' && is_alpha(peek(text, 0))) {
      append_accented(text[0], *accent, out);
      text.remove_prefix(1);
    } else if (is_accent && side == '>' && !out.empty() && is_alpha(out.back())) {
      const char letter = out.back();
      out.pop_back();
      append_accented(letter, *accent, out);
    }
  }
  return arena.join({out, text});
}

}  // namespace eqd::ms
