#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

// roff has no superscripts, only motions up and down, and those also place accents, make logos
// and draw pictures. Here the two uses are told apart.
namespace eqd {

enum class Shift : uint8_t {
  Raised,   // 2\u32\d
  Lowered,  // H\d2\uO
  Placed,   // T\v'.2m'E\v'-.2m'X: it reads as if it stood on the baseline
};

// Text from a motion that leaves the baseline to the one that returns to it.
struct ShiftedText {
  Shift shift;
  std::string_view content;  // between the two, with fewer than 16 motions of its own
  size_t size;               // of it all; if it never returns, of all that was given
};

// Nothing unless `text` starts with \u, \d or \v, perhaps after changes of size and font.
std::optional<ShiftedText> read_shifted_text(std::string_view text);

}  // namespace eqd
