#pragma once

#include <span>

#include "out_pdf/text/pieces.h"

namespace eqd::print {

// For unfilled lines in a proportional font. Where the source makes columns out of tabs or of
// several spaces, each is set just as wide as its widest entry.
void align_columns(std::span<Piece> pieces, double gutter);

}  // namespace eqd::print
