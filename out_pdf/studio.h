#pragma once

#include <string_view>

#include "core/settings/context.h"
#include "out_pdf/fonts/shaper.h"
#include "out_pdf/math/math_font.h"
#include "out_pdf/paper.h"

namespace eqd::print {

// What every part of layout needs while one document is set.
struct Studio {
  Context& context;  // the document's
  Arena& arena;      // the book's
  Shaper& shaper;
  MathFont& math_font;
  Paper paper;
  std::string_view anchor_prefix;  // keeps the documents of a book apart

  // The name that one of the document's anchors has in the book.
  std::string_view target(std::string_view anchor) const {
    return arena.join({anchor_prefix, anchor});
  }
  // That of the start of a manual. No anchor has brackets. Each of a page's names repeats the
  // section, and each word of a reference the name, so only the start of a long one counts.
  std::string_view target(std::string_view name, std::string_view section) const {
    return arena.join({name.substr(0, 256), "[", section.substr(0, 32), "]"});
  }
};

}  // namespace eqd::print
