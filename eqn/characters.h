#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/text/unicode.h"
#include "eqn/tree.h"

// What single characters are to mathematics.
namespace eqd::eqn {

inline constexpr char32_t kMinus = 0x2212;
inline constexpr char32_t kPrime = 0x2032;

// Whether italic letters are so many variables, as in `dx` and `mgh`. A longer run is a name.
inline bool is_product(std::string_view letters) { return letters.size() <= 3; }

// A character as it is drawn in a font: one of Unicode's Mathematical Alphanumeric Symbols, or
// itself if there is none.
char32_t in_math_alphabet(char32_t character, Font font);

// How a character is set, and how it is spaced.
struct CharacterClass {
  Form form;
  Type type;
};
extern const std::array<CharacterClass, 0x80> kAsciiClasses;
CharacterClass classify_beyond_ascii(char32_t character);
inline CharacterClass classify(char32_t character) {
  return character < 0x80 ? kAsciiClasses[character] : classify_beyond_ascii(character);
}

constexpr bool is_greek(char32_t c) { return c >= 0x370 && c <= 0x3FF; }
constexpr bool is_greek_capital(char32_t c) { return c >= 0x391 && c <= 0x3A9; }
inline bool is_combining(char32_t c) {
  return c >= 0x300 && facts_of(c).category == Category::Mark;
}

// The first character of UTF-8 that is not empty, with the combining marks on it.
std::string_view first_cluster(std::string_view characters);

inline bool is_one_cluster(std::string_view characters) {
  return !characters.empty() && first_cluster(characters).size() == characters.size();
}

void for_each_cluster(std::string_view characters, auto visit) {
  while (!characters.empty()) {
    const std::string_view cluster = first_cluster(characters);
    visit(cluster);
    characters.remove_prefix(cluster.size());
  }
}

// The one character that a text consists of, or 0.
inline char32_t only_character(std::string_view characters) {
  if (characters.empty()) return 0;
  const auto [character, size] = decode_utf8(characters);
  return size == characters.size() ? character : 0;
}

// The first character of roff text, or its first escape.
std::string_view first_character(std::string_view text);

// What \N counts in: Latin-1, or the Symbol font.
enum class Encoding : uint8_t { Text, Symbol };

// What \N'number' prints in the Symbol font.
char32_t symbol_font_character(char32_t number);

// What roff text prints.
struct Printed {
  std::string_view characters;  // UTF-8; the text itself if that has no escape
  std::string_view unknown{};   // the first escape that means nothing
  bool is_built = false;        // it has an overstrike, or a glyph of the Symbol font by number
  bool is_partial = false;      // it draws, moves or names something that only troff can show
};
Printed print(Arena& arena, std::string_view text, Encoding encoding = Encoding::Text);

// The size of the \o, or of the \z and what it lies under, that starts roff text; else 0.
size_t overstrike_size(std::string_view text);

// eqn's output passes through a troff string, so pages write \\fR for \fR. This undoes that for
// the escapes that start with one of `letters`.
std::string_view with_single_backslashes(Arena& arena, std::string_view text,
                                         std::string_view letters);

// Roff text with a typewriter's overstrikes written as troff's: O, backspace, + becomes \zO+.
std::string_view spell_backspaces(Arena& arena, std::string_view text);

}  // namespace eqd::eqn
