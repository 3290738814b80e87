#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "out_term/setter/paragraph.h"

namespace eqd::term {

// Where the lines of a label start if it takes more than one.
enum class Wraps : uint8_t { UnderItself, UnderBody };

// The shape of a label, whatever its place.
struct LabelShape {
  Follows follows = Follows::IfRoom;
  size_t gap = 1;
  Wraps wraps = Wraps::UnderItself;
  bool counts_trailing_blanks = false;
  bool leads_tabs = true;  // see Passage
};

// Where running text goes. A block hands a frame down to its content, by value.
struct Frame {
  size_t left = 0;
  size_t right = 0;  // a label may pass it, as far as the edge of the page
  Alignment alignment = Alignment::Left;
  Fill fill = Fill::Filled;
  std::optional<LabelShape> label{};

  size_t room() const { return right - std::min(left, right); }

  // Never off the page.
  Frame indented(ptrdiff_t columns) const {
    Frame inner = *this;
    inner.left =
        static_cast<size_t>(std::max<ptrdiff_t>(static_cast<ptrdiff_t>(left) + columns, 0));
    return inner;
  }
  // For a label that starts where this frame does, and should end by column `end`.
  Frame labelled(size_t end, LabelShape shape) const { return {left, end, alignment, fill, shape}; }
};

}  // namespace eqd::term
