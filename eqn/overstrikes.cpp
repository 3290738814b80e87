#include "eqn/overstrikes.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "eqn/characters.h"

namespace eqd::eqn {
namespace {

constexpr size_t kNone = std::u32string_view::npos;
// More than these make a picture, not a sign.
constexpr size_t kMostParts = 6;

// A stroke, in any of the characters that pages draw it with, and the signs that it makes of
// others.
struct Stroke {
  std::u32string_view shapes;
  char32_t combining;  // 0 if there is none
  std::u32string_view bases;
  std::u32string_view signs;
};
constexpr Stroke kStrokes[] = {
    {U"/⁄∕", 0x338, U"=≡<>≤≥∈∋⊂⊃⊆⊇∼~≃≅≈∃|∣∥←→↔⇐⇒⇔⊢⊨O0○ohLl",
     U"≠≢≮≯≰≱∉∌⊄⊅⊈⊉≁≁≄≇≉∄∤∤∦↚↛↮⇍⇏⇎⊬⊭∅∅⊘øℏŁł"},
    {U"|│∣⎪", 0x20D2, U"=≡<>∈∋⊂⊃_^vc", U"≠≢≮≯∉∌⊄⊅⊥↑↓¢"},
    {U"_", 0x332, U"<>=+⊂⊃C∼~", U"≤≥≡±⊆⊇⊆≃≃"},
    {U"-−–—", 0x336, U"O○o:+CVhdDL∼~", U"⊖⊖⊖÷±∈∀ℏđĐ£≃≃"},
    {U"~∼˜", 0x303, U"=<>anoANO", U"≅≲≳ãñõÃÑÕ"},
    {U".˙·⋅", 0x307, U"=O○", U"≐⊙⊙"},
    {U"○◯", 0x20DD, U"+×x∗*cRC", U"⊕⊗⊗⊛⊛©®©"},
    {U"O", 0, U"+×xX∗*", U"⊕⊗⊗⊗⊛⊛"},
    {U"o", 0, U"+×x", U"⊕⊗⊗"},
    {U"□", 0x20DE, U"+×", U"⊞⊠"},
    {U"^ˆ", 0x302, U"aeiouAEIOU=", U"âêîôûÂÊÎÔÛ≙"},
    {U"'´′’", 0x301, U"aeiouyAEIOU", U"áéíóúýÁÉÍÓÚ"},
    {U"`‘", 0x300, U"aeiouAEIOU", U"àèìòùÀÈÌÒÙ"},
    {U"\"¨", 0x308, U"aeiouyAEIOU", U"äëïöüÿÄËÏÖÜ"},
    {U"°˚", 0x30A, U"aA=", U"åÅ≗"},
    {U",¸", 0x327, U"cC", U"çÇ"},
    {U"‾¯", 0x305, U"+", U"∓"},
    {U"ˇ", 0x30C, U"", U""},
    {U"˘", 0x306, U"", U""},
    {U"→", 0x20D7, U"←", U"↔"},
    {U"\\", 0x20E5, U"", U""},
    {U"Δ", 0, U"=", U"≜"},
};
static_assert(std::ranges::all_of(kStrokes, [](const Stroke& stroke) {
  return stroke.bases.size() == stroke.signs.size();
}));

// Makes one sign of two of the parts, if it can. A slash goes last, as it negates all the rest.
bool join_two(std::u32string& parts) {
  for (size_t row = 1; row <= std::size(kStrokes); ++row) {
    const Stroke& stroke = kStrokes[row % std::size(kStrokes)];
    const size_t drawn = parts.find_first_of(stroke.shapes);
    for (size_t base = 0; drawn != kNone && base < parts.size(); ++base) {
      const size_t sign = base == drawn ? kNone : stroke.bases.find(parts[base]);
      if (sign == kNone) continue;
      parts[base] = stroke.signs[sign];
      parts.erase(drawn, 1);
      return true;
    }
  }
  return false;
}

char32_t combining_form(char32_t part) {
  for (const Stroke& stroke : kStrokes) {
    if (stroke.shapes.find(part) != kNone) return stroke.combining;
  }
  return 0;
}

}  // namespace

std::u32string compose(std::u32string_view parts) {
  if (parts.size() > kMostParts) return std::u32string(parts);
  // A character that is struck twice is only bolder.
  std::u32string distinct;
  for (const char32_t part : parts) {
    if (distinct.find(part) == kNone && part != ' ') distinct += part;
  }
  while (join_two(distinct)) {
  }
  if (distinct.size() < 2) return distinct;

  size_t base = 0;
  while (base < distinct.size() && combining_form(distinct[base]) != 0) ++base;
  if (base == distinct.size()) base = combining_form(distinct[0]) == kStrokes[0].combining ? 1 : 0;
  std::u32string marked(1, distinct[base]);
  std::u32string others;
  for (const char32_t part : distinct.erase(base, 1)) {
    const char32_t mark = combining_form(part);
    (mark == 0 ? others : marked) += mark == 0 ? part : mark;
  }
  return marked + others;
}

std::string_view spell_backspaces(Arena& arena, std::string_view text) {
  if (text.find('\b') == std::string_view::npos) return text;
  // A character, and the column of its word that the typewriter strikes it in.
  struct Strike {
    size_t column;
    std::string_view character;
  };
  ArenaText spelled;
  while (!text.empty()) {
    std::vector<Strike> strikes;
    for (size_t column = 0; !text.empty() && strikes.size() < kMostParts * kMostParts;) {
      const std::string_view character = first_character(text);
      text.remove_prefix(character.size());
      if (character == "\b") {
        column -= column > 0 ? 1 : 0;
      } else if (character == " " || character == "\"") {
        strikes.push_back({SIZE_MAX, character});
        break;
      } else {
        strikes.push_back({column++, character});
      }
    }
    std::ranges::stable_sort(strikes, {}, &Strike::column);
    for (size_t i = 0; i < strikes.size(); ++i) {
      const bool is_covered = i + 1 < strikes.size() && strikes[i + 1].column == strikes[i].column;
      if (is_covered) spelled.append(arena, "\\z");
      spelled.append(arena, strikes[i].character);
    }
  }
  return spelled.view();
}

}  // namespace eqd::eqn
