#pragma once

#include <algorithm>
#include <compare>
#include <string>
#include <string_view>
#include <vector>

// Small tools for names and lists. They know only ASCII's case, so no locale changes them.
namespace eqd::manuals {

constexpr char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }

inline bool same_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, lower, lower);
}

inline std::strong_ordering compare_ignoring_case(std::string_view a, std::string_view b) {
  for (size_t at = 0; at < std::min(a.size(), b.size()); ++at) {
    if (a[at] == b[at] || lower(a[at]) == lower(b[at])) continue;
    return static_cast<unsigned char>(lower(a[at])) <=> static_cast<unsigned char>(lower(b[at]));
  }
  return a.size() <=> b.size();
}

// Removes what stands before the first `end`, with that `end`, and returns it.
inline std::string_view take_field(std::string_view& text, char end) {
  const std::string_view field = text.substr(0, text.find(end));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

// The pieces between the separators, less the empty ones.
inline std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, text.find_first_of(separators));
    if (!piece.empty()) pieces.emplace_back(piece);
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
  }
  return pieces;
}

inline std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string text;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) text += separator;
    text += piece;
  }
  return text;
}

inline bool contains(const std::vector<std::string>& list, std::string_view item) {
  return std::ranges::find(list, item) != list.end();
}

inline void add_once(std::vector<std::string>& list, std::string_view item) {
  if (!contains(list, item)) list.emplace_back(item);
}

}  // namespace eqd::manuals
