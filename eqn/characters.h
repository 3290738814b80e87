#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/arena.h"
#include "eqn/tree.h"

// What single characters are to mathematics.
namespace eqd::eqn {

inline constexpr char32_t kMinus = 0x2212;
inline constexpr char32_t kPrime = 0x2032;

// `dx` and `4ac` are products. A longer run of letters is a name.
inline constexpr size_t kLongestProduct = 3;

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
constexpr bool is_combining(char32_t c) {
  return (c >= 0x300 && c <= 0x36F) || (c >= 0x20D0 && c <= 0x20FF);
}

// The first character of UTF-8 that is not empty, with the combining marks on it.
std::string_view first_cluster(std::string_view characters);

// The first character of roff text, or its first escape.
std::string_view first_character(std::string_view text);

// What \N counts in: Latin-1, or the Symbol font.
enum class Encoding : uint8_t { Text, Symbol };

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

}  // namespace eqd::eqn
