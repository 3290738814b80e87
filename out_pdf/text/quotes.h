#pragma once

#include <span>

#include "out_pdf/studio.h"
#include "out_pdf/text/pieces.h"

namespace eqd::print {

// In troff, `this' and ``this'' are how quotation marks are typed. Pairs of them in roman running
// text are set as such. A grave accent that no apostrophe answers stays as it is.
void curl_quotes(Studio& studio, std::span<Piece> pieces);

}  // namespace eqd::print
