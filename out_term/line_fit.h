#pragma once

#include <cstddef>
#include <span>

#include "out_term/tab_stops.h"

namespace eqd::term {

// The part of a field that goes on one line.
struct LineFit {
  size_t size = 0;  // 0 if nothing is left to print
  size_t width = 0;
  bool plain = true;  // no tab or mark but links
};

struct LineRules {
  size_t room;
  const TabStops& tabs;
  bool breaks_cjk;  // between Chinese or Japanese characters
};

// Takes as much of `text` as fits and ends where a line may; at least one word.
// The hyphen and fixed-space marks that it passes become plain characters.
// `text` is in a Buffer, so that whole chunks can be read past its end.
LineFit fit_line(std::span<char> text, const LineRules& rules);

}  // namespace eqd::term
