#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <string_view>

// Character tests that ignore the locale, and small helpers on views.
namespace eqd {

// What a search of a text gives when it finds nothing.
inline constexpr size_t kNotFound = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_alpha(char c) { return is_lower(static_cast<char>(c | 0x20)); }
constexpr bool is_alnum(char c) { return is_alpha(c) || is_digit(c); }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_graphic(char c) { return c > ' ' && c < '\x7f'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c + 0x20) : c; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 0x20) : c; }

constexpr bool is_one_of(char c, std::string_view set) {
  for (const char member : set) {
    if (c == member) return true;
  }
  return false;
}

constexpr bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  for (const std::string_view member : words) {
    if (word == member) return true;
  }
  return false;
}

// For a test of many members that is made often.
class ByteSet {
 public:
  constexpr explicit ByteSet(std::string_view members) {
    for (const char c : members) add(c);
  }
  constexpr void add(char c) { holds_[static_cast<unsigned char>(c)] = true; }
  constexpr bool holds(char c) const { return holds_[static_cast<unsigned char>(c)]; }

 private:
  std::array<bool, 256> holds_{};
};

// The byte at `index`, or NUL past the end. Document text never holds a NUL.
constexpr char peek(std::string_view text, size_t index) {
  return index < text.size() ? text[index] : '\0';
}

// The text from `index` on; empty past the end.
constexpr std::string_view tail(std::string_view text, size_t index) {
  if (index > text.size()) index = text.size();
  return {text.data() + index, text.size() - index};
}

constexpr std::string_view slice(std::string_view text, size_t begin, size_t end) {
  return {text.data() + begin, end - begin};
}

constexpr size_t skip_spaces(std::string_view text, size_t index) {
  while (index < text.size() && text[index] == ' ') ++index;
  return index;
}

constexpr size_t skip_blanks(std::string_view text, size_t index) {
  while (index < text.size() && is_blank(text[index])) ++index;
  return index;
}

constexpr std::string_view trim_blanks(std::string_view text) {
  text.remove_prefix(skip_blanks(text, 0));
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// As ==, without a call to memcmp for the shortest names.
constexpr bool is_same_name(std::string_view a, std::string_view b) {
  const size_t size = a.size();
  if (size != b.size()) return false;
  if (size - 1 > 2) return a == b;
  return a[0] == b[0] && a[size / 2] == b[size / 2] && a[size - 1] == b[size - 1];
}

constexpr bool equals_ignoring_case(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (size_t i = 0; i < a.size(); ++i) {
    if (to_lower(a[i]) != to_lower(b[i])) return false;
  }
  return true;
}

// Reads a leading, optionally signed integer as atoi(3) does, but saturates.
constexpr int leading_integer(std::string_view text) {
  size_t at = skip_blanks(text, 0);
  const bool negative = peek(text, at) == '-';
  if (negative || peek(text, at) == '+') ++at;
  int value = 0;
  for (; is_digit(peek(text, at)); ++at) {
    value = value < 200'000'000 ? value * 10 + (text[at] - '0') : 2'000'000'000;
  }
  return negative ? -value : value;
}

}  // namespace eqd
