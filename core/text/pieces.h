#pragma once

#include <cstddef>
#include <string_view>

#include "core/text/unicode.h"

namespace eqd {

// The start of a text, of whole characters. A writer that appends a long text piece by piece
// keeps nearly all that the limit on output has room for.
constexpr std::string_view first_piece(std::string_view text) {
  constexpr size_t kPieceBytes = 4096;
  size_t size = kPieceBytes;
  while (size < text.size() && is_utf8_continuation(text[size])) ++size;
  return text.substr(0, size);
}

}  // namespace eqd
