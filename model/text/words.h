#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/unicode.h"

// Questions about decoded text, which the rules of several files ask.
namespace eqd::model {

inline constexpr size_t kNowhere = std::string_view::npos;
inline constexpr std::string_view kFixedSpace = "\u00A0";

// The bytes of the blank, line end or fixed space at `index`; 0 for anything else.
constexpr size_t space_at(std::string_view text, size_t index) {
  const char c = peek(text, index);
  if (c == ' ' || c == '\t' || c == '\n') return 1;
  return c == kFixedSpace[0] && peek(text, index + 1) == kFixedSpace[1] ? 2 : 0;
}

constexpr size_t skip_space(std::string_view text, size_t index) {
  while (const size_t size = space_at(text, index)) index += size;
  return index;
}

constexpr size_t end_of_word(std::string_view text, size_t index) {
  while (index < text.size() && space_at(text, index) == 0) ++index;
  return index;
}

constexpr std::string_view trim_space_after(std::string_view text) {
  while (!text.empty() && (space_at(text, text.size() - 1) != 0 || text.ends_with(kFixedSpace))) {
    text.remove_suffix(text.back() == kFixedSpace[1] ? 2 : 1);
  }
  return text;
}

constexpr std::string_view trim_space(std::string_view text) {
  return trim_space_after(tail(text, skip_space(text, 0)));
}

constexpr size_t count_words(std::string_view text) {
  size_t count = 0;
  for (size_t at = 0; (at = skip_space(text, at)) < text.size(); at = end_of_word(text, at))
    ++count;
  return count;
}

// The words, with one space between two.
inline std::string joined_by_spaces(std::string_view text) {
  std::string words;
  for (size_t at = 0; (at = skip_space(text, at)) < text.size();) {
    const size_t end = end_of_word(text, at);
    words.append(words.empty() ? "" : " ").append(slice(text, at, end));
    at = end;
  }
  return words;
}

// Of text that is not empty.
constexpr char32_t last_character(std::string_view text) {
  size_t start = text.size() - 1;
  while (start > 0 && is_utf8_continuation(text[start])) --start;
  return decode_utf8(tail(text, start)).code_point;
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != kNowhere;
}

constexpr bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return contains(text, part); });
}

constexpr bool is_any_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::ranges::any_of(choices, [&](auto each) { return equals_ignoring_case(text, each); });
}

constexpr bool is_in_identifier(char c) { return is_alnum(c) || c == '_'; }

constexpr bool is_identifier(std::string_view text) {
  return !text.empty() && !is_digit(text[0]) && std::ranges::all_of(text, is_in_identifier);
}

// O_RDONLY, HOME
constexpr bool is_capital_name(std::string_view text) {
  return text.size() > 1 && is_identifier(text) && std::ranges::none_of(text, is_lower) &&
         std::ranges::any_of(text, is_upper);
}

// The bytes of the hyphen or minus sign at `index`; 0 for anything else.
constexpr size_t dash_at(std::string_view text, size_t index) {
  if (peek(text, index) == '-') return 1;
  if (peek(text, index) != '\xE2') return 0;
  const std::string_view sign = text.substr(index, 3);
  return sign == "\u2212" || sign == "\u2010" || sign == "\u2011" ? 3 : 0;
}

// With a full stop or a colon, in any script. Three dots are no such end.
constexpr bool ends_like_sentence(std::string_view text) {
  if (text.ends_with("..")) return false;
  return text.ends_with('.') || text.ends_with(':') || text.ends_with("\u3002") ||
         text.ends_with("\uFF1A");
}

// The customary headings, in the languages that manuals are most often translated into.

// What a heading says that its section lists.
enum class Topic : uint8_t {
  None,
  Options,
  Environment,
  Commands,
  Functions,
  Settings,
  Files,
  Values
};

Topic topic_of(std::string_view heading);

bool is_synopsis_heading(std::string_view heading);

}  // namespace eqd::model
