#pragma once

#include <string>
#include <string_view>

namespace eqd::term {

// Plain characters in the form that a composer takes.
inline std::string as_roff_text(std::string_view characters) {
  std::string text;
  for (const char c : characters) {
    text += c == '\\' ? std::string_view("\\e") : std::string_view(&c, 1);
  }
  return text;
}

}  // namespace eqd::term
