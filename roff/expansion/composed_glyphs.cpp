#include "roff/expansion/composed_glyphs.h"

#include <charconv>

#include "core/text/text.h"

namespace eqd::roff {

std::optional<Interpolation> spell_composed_glyph(Arena& arena, std::string_view text) {
  constexpr size_t kDigits = 4;
  if (!may_be_composed_glyph(text, 0)) return std::nullopt;
  ArenaText spelled;
  for (size_t at = 3; at + kDigits < text.size(); at += kDigits + 1) {
    const char* end = text.data() + at + kDigits;
    uint32_t code_point = 0;
    if (std::from_chars(end - kDigits, end, code_point, 16).ptr != end) break;
    spelled.append(arena, Spelling(code_point).view());
    if (*end == ']') return Interpolation{at + kDigits + 1, spelled.view()};
    if (*end != '_') break;
  }
  return std::nullopt;
}

}  // namespace eqd::roff
