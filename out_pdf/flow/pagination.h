#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "out_pdf/flow/galley.h"
#include "out_pdf/paper.h"

namespace eqd::print {

// The footnotes of a document, one after the other.
struct Notes {
  std::span<const Strip> strips;
  std::span<const size_t> ends;  // by a note's number, the strips up to its end; 0 at index 0
};

// What stands on one sheet.
struct Share {
  std::span<const Strip> body;
  std::span<const Strip> notes;
  const Strip* next = nullptr;  // the first of the body that follows
};

// Ends each sheet where the room that is left and the bond that is broken cost least together.
// A footnote starts on the sheet of its mark, and a long one goes on over the next.
std::vector<Share> paginate(std::span<const Strip> body, const Notes& notes, const Paper& paper);

// The text area of a sheet. Its origin is the top left corner.
const Frame& stack(const Share& share, const Paper& paper, Arena& arena);

}  // namespace eqd::print
