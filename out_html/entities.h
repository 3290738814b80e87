#pragma once

#include <string_view>

namespace eqd::html {

// Empty for an ASCII character that needs none.
constexpr std::string_view entity_for(char32_t character) {
  switch (character) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    default: return {};
  }
}

}  // namespace eqd::html
