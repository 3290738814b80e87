#pragma once

#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "model/page.h"
#include "out_pdf/math/math_font.h"

namespace eqd::print {

// From baseline to baseline, in ems.
inline constexpr double kLeading = 1.27;

// The size of a sheet, and where on it the text stands, in points.
struct SheetGeometry {
  double width = 0;
  double height = 0;
  double font_size = 0;
  double left = 0;  // the margins; those opposite are the same
  double top = 0;

  double text_width() const { return width - 2 * left; }
  double text_height() const { return height - 2 * top; }
};

// What every part of layout needs while one document is set.
struct BookContext {
  Context& context;  // the document's
  Arena& arena;      // the book's
  Shaper& shaper;
  MathFont& math_font;
  SheetGeometry geometry;
  std::string_view anchor_prefix;  // keeps the documents of a book apart

  // The name that one of the document's anchors has in the book.
  std::string_view target(std::string_view anchor) const {
    return arena.join({anchor_prefix, anchor});
  }
  // The name of the start of a manual. No anchor has brackets. Each of a page's names repeats the
  // section, and each word of a reference the name, so only the start of a long one counts.
  std::string_view target(std::string_view name, std::string_view section) const {
    return arena.join({name.substr(0, 256), "[", section.substr(0, 32), "]"});
  }
};

// Adds the sheets and the outline of a document. If it reaches the limit on memory, it adds what
// it has set so far and reports the limit.
void add_sheets(BookContext& book, const model::Page& page, Printout& printout);

// Adds a sheet that is just large enough for the equation.
void add_sheet(BookContext& book, const eqn::Equation& equation, Printout& printout);

// Draws one or more sheets in the format of the options. It decides nothing about their look.
// It throws a PrintFailure or LimitExceeded, and `out` then holds part of a file.
void draw(Context& context, const Printout& printout, Buffer& out);

}  // namespace eqd::print
