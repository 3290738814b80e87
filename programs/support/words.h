#pragma once

#include <algorithm>
#include <charconv>
#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/ascii.h"

// Texts that are lists of words. Only ASCII's case is known here, so no locale changes an answer.
namespace eqd::inline support {

using Words = std::vector<std::string>;

inline std::strong_ordering compare_ignoring_case(std::string_view a, std::string_view b) {
  for (size_t at = 0; at < std::min(a.size(), b.size()); ++at) {
    if (a[at] == b[at] || to_lower(a[at]) == to_lower(b[at])) continue;
    return static_cast<unsigned char>(to_lower(a[at])) <=>
           static_cast<unsigned char>(to_lower(b[at]));
  }
  return a.size() <=> b.size();
}

// Nothing unless the text is all digits, and the number fits.
inline std::optional<size_t> whole_number(std::string_view text) {
  size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

// Removes what stands before the first `end`, with that `end`, and returns it.
inline std::string_view take_field(std::string_view& text, char end) {
  const std::string_view field = text.substr(0, text.find(end));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

// The pieces between the separators, less the empty ones.
inline Words split(std::string_view text, std::string_view separators) {
  Words pieces;
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, text.find_first_of(separators));
    if (!piece.empty()) pieces.emplace_back(piece);
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
  }
  return pieces;
}

// The same with the empty pieces, and so at least one.
inline std::vector<std::string_view> split_list(std::string_view list, char separator = ',') {
  std::vector<std::string_view> items;
  for (size_t end = 0; end != std::string_view::npos; list.remove_prefix(end + 1)) {
    end = list.find(separator);
    items.push_back(list.substr(0, end));
  }
  return items;
}

inline std::string join(const Words& pieces, std::string_view separator) {
  std::string text;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) text += separator;
    text += piece;
  }
  return text;
}

inline bool contains(const Words& list, std::string_view item) {
  return std::ranges::find(list, item) != list.end();
}

inline void add_once(Words& list, std::string_view item) {
  if (!contains(list, item)) list.emplace_back(item);
}

// Splits a line into commands at each of the `operators`, and those into words at blanks, with a
// shell's backslashes and quotes. Nothing is expanded. If a quote stays open, it throws a
// UsageError that names the `origin` of the line.
std::vector<Words> split_shell_commands(std::string_view line, std::string_view operators,
                                        std::string_view origin);
inline Words split_shell_words(std::string_view command, std::string_view origin) {
  return split_shell_commands(command, "", origin)[0];
}

// For exec: pointers into the words, and a null one after them.
inline std::vector<char*> argument_vector(Words& words) {
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  return arguments;
}

}  // namespace eqd::inline support
