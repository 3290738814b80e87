#include "out_term/marks.h"

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::term {

size_t printed_width(std::string_view printed) {
  const char* end = printed.data() + printed.size();
  const char* first = find_byte(printed.data(), end, [](Chunk chunk) { return chunk.below(' '); });
  auto at = static_cast<size_t>(first - printed.data());
  size_t width = at;
  size_t last = at > 0 ? 1 : 0;
  while (at < printed.size()) {
    const auto [character, size] = decode_utf8(tail(printed, at));
    at += size;
    if (character == '\b') {
      width -= last;
      last = 0;
    } else if (character >= ' ') {
      last = character_width(character);
      width += last;
    }
  }
  return width;
}

}  // namespace eqd::term
