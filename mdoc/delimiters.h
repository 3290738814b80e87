#pragma once

#include <cstdint>
#include <string_view>

namespace eqd::mdoc {

enum class Delimiter : uint8_t { None, Opening, Middle, Closing };

constexpr Delimiter delimiter_of(char c) {
  switch (c) {
    case '(':
    case '[': return Delimiter::Opening;
    case '|': return Delimiter::Middle;
    case '.':
    case ',':
    case ';':
    case ':':
    case '?':
    case '!':
    case ')':
    case ']': return Delimiter::Closing;
    default: return Delimiter::None;
  }
}

// What a whole macro argument counts as.
constexpr Delimiter delimiter_of(std::string_view word) {
  if (word.size() == 1) return delimiter_of(word[0]);
  if (word.empty() || word[0] != '\\') return Delimiter::None;
  if (word == "\\.") return Delimiter::Closing;
  return word == "\\fR|\\fP" ? Delimiter::Middle : Delimiter::None;  // \*(Ba
}

}  // namespace eqd::mdoc
