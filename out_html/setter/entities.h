#pragma once

#include <cstddef>
#include <string_view>

#include "core/text/equation_mark.h"

namespace eqd::html {

// What is written for an ASCII character; empty if that is the character itself.
constexpr std::string_view entity_for(char32_t character) {
  switch (character) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    // A page can cut a mark in two, as with `delim \[`, and its control byte is then text.
    case kEquationMark: return "?";
    default: return {};
  }
}

// Of &#x00E9; and its like, which have at least four digits.
constexpr size_t size_of_reference(char32_t character) {
  return character > 0xFFFFF ? 10 : character > 0xFFFF ? 9 : 8;
}

}  // namespace eqd::html
