#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/settings/diagnostics.h"
#include "core/text/ascii.h"

namespace eqd::tbl {

// A place in an input line whose text lives as long as the document.
struct Cursor {
  std::string_view text;
  size_t at = 0;
  uint32_t line = 0;

  char next() const { return peek(text, at); }
  bool at_end() const { return at >= text.size(); }
  std::string_view rest() const { return tail(text, at); }
  std::string_view since(size_t start) const { return slice(text, start, at); }
  Position position_of(size_t index) const { return {line, static_cast<uint32_t>(index)}; }
  Position position() const { return position_of(at); }

  void skip_blanks() { at = eqd::skip_blanks(text, at); }
  bool accept(char wanted) {
    if (at_end() || text[at] != wanted) return false;
    ++at;
    return true;
  }
  std::string_view take(size_t most) {
    const std::string_view taken = rest().substr(0, most);
    at += taken.size();
    return taken;
  }
  template <typename Test>
  std::string_view take_while(Test test) {
    const size_t start = at;
    while (!at_end() && test(text[at])) ++at;
    return since(start);
  }
  std::string_view take_until(char stop) {
    return take_while([stop](char c) { return c != stop; });
  }
};

}  // namespace eqd::tbl
