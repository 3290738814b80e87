#pragma once

#include <cstddef>
#include <optional>

#include "core/memory/arena.h"
#include "out_html/setter/tab_stops.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// What the places of one part leave in force for the next.
struct LineSettings {
  // Whether the next part needs laying out, whatever it holds.
  bool has_indent() const { return indent != 0 || next_indent.has_value(); }

  const TabStops* stops = &kHalfInchStops;
  int indent = 0;                    // of each line in a <pre>
  std::optional<int> next_indent{};  // of the next line that shows something
  bool lines_up_tabs = false;
  bool is_in_pre = false;
};

// Adds a normalised part to `out`, with the text of each line where its tabs, motions and indents
// put it. That takes tags and spaces in the stead of the places, and no stylesheet.
void set_in_columns(Arena& arena, LineSettings& settings, const Tree& part, Tree& out);

}  // namespace eqd::html
