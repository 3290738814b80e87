#pragma once

#include <cstddef>

#include "out_markdown/setter/blocks.h"

namespace eqd::markdown {

// What surrounds a place in a page. Markdown cannot nest code and quotes in each other, nor have
// a blank line in a list within either, so this decides how the place is written.
//
// Without Repair::MarkdownCode the sums go wrong, as mandoc's do: each .Ql counts as the end of
// code that never began, and any sum but 0 counts as being inside. So text after one .Ql is
// written as code, and an .Li there as prose. The error is a Nesting too, added to the true one.
struct Nesting {
  ptrdiff_t code = 0;  // spans and blocks
  ptrdiff_t quotes = 0;
  ptrdiff_t packed_items = 0;  // items with marks, within code or a quote

  constexpr Nesting operator+(const Nesting& other) const {
    return {code + other.code, quotes + other.quotes, packed_items + other.packed_items};
  }
  constexpr Nesting operator-(const Nesting& other) const {
    return {code - other.code, quotes - other.quotes, packed_items - other.packed_items};
  }

  constexpr Reading reading() const { return code == 0 ? Reading::Prose : Reading::Code; }
  // What an item with a mark adds here.
  constexpr Nesting of_item() const { return {.packed_items = code != 0 || quotes != 0 ? 1 : 0}; }
  // The display that this place is taken to be in.
  constexpr Nesting of_display() const { return code != 0 ? Nesting{1, 0} : Nesting{0, 1}; }
};

inline constexpr Nesting kInCode{.code = 1};
inline constexpr Nesting kInQuote{.quotes = 1};

}  // namespace eqd::markdown
