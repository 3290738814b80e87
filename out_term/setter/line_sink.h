#pragma once

#include <cstddef>

#include "out_term/setter/text.h"

namespace eqd::term {

// Takes the lines that a Setter makes: an encoder, or a store for the cells of a table.
class LineSink {
 public:
  virtual ~LineSink() = default;

  // Adds blanks to the line, and then text with no tab and no motion in it.
  virtual void put(size_t blanks, const Text& text, Range range) = 0;
  virtual void end_line() = 0;
};

}  // namespace eqd::term
