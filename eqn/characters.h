#pragma once

#include <cstddef>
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
CharacterClass classify(char32_t character);

constexpr bool is_greek(char32_t c) { return c >= 0x370 && c <= 0x3FF; }
constexpr bool is_greek_capital(char32_t c) { return c >= 0x391 && c <= 0x3A9; }
constexpr bool is_combining(char32_t c) {
  return (c >= 0x300 && c <= 0x36F) || (c >= 0x20D0 && c <= 0x20FF);
}

// The first character of UTF-8 that is not empty, with the combining marks on it.
std::string_view first_cluster(std::string_view characters);

// UTF-8 for what roff text prints. It is `text` itself if that has no escape.
std::string_view printed_characters(Arena& arena, std::string_view text);

}  // namespace eqd::eqn
