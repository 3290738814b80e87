#include "core/text/glyphs.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/memory/names.h"
#include "core/text/glyph_names.h"

namespace eqd {
namespace {

constexpr NameTable kGlyphsByName(kGlyphs);

struct AsciiRow {
  char32_t code_point;
  uint16_t row;  // in kTransliterations, then on into kGlyphs

  constexpr bool operator<(const AsciiRow& other) const {
    return code_point != other.code_point ? code_point < other.code_point : row < other.row;
  }
};

constexpr auto kRenderings = [] {
  std::array<AsciiRow, std::size(kTransliterations) + std::size(kGlyphs)> all{};
  uint16_t row = 0;
  const auto add = [&](char32_t code_point) {
    all[row] = {code_point, row};
    ++row;
  };
  for (const Transliteration& entry : kTransliterations) add(entry.code_point);
  for (const Glyph& glyph : kGlyphs) add(glyph.code_point);
  std::sort(all.begin(), all.end());
  return all;
}();

constexpr auto kAsciiCharacters = [] {
  std::array<char, 128> characters{};
  for (size_t i = 0; i < characters.size(); ++i) characters[i] = static_cast<char>(i);
  return characters;
}();

}  // namespace

const Glyph* find_glyph(std::string_view name) { return kGlyphsByName.find(name); }

std::string_view ascii_rendering(char32_t code_point) {
  if (code_point >= ' ' && code_point < 0x7F) return {&kAsciiCharacters[code_point], 1};
  const auto* found =
      std::lower_bound(kRenderings.begin(), kRenderings.end(), AsciiRow{code_point, 0});
  if (found == kRenderings.end() || found->code_point != code_point) return "<?>";
  constexpr size_t kFirstGlyphRow = std::size(kTransliterations);
  return found->row < kFirstGlyphRow ? kTransliterations[found->row].ascii
                                     : kGlyphs[found->row - kFirstGlyphRow].ascii;
}

}  // namespace eqd
