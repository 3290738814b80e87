#include "roff/expansion/width.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/length.h"
#include "core/text/unicode.h"

namespace eqd::roff {
namespace {

constexpr int64_t kMostUnits = 1'000'000'000;

// A character stands for the escape that would print it.
template <typename Visit>
void for_each_piece(std::string_view text, Visit visit) {
  for (size_t at = 0; at < text.size();) {
    Escape piece;
    if (text[at] == '\\') {
      piece = scan_escape(text, at);
    } else {
      const DecodedCharacter decoded = decode_utf8(tail(text, at));
      piece = {EscapeKind::Unicode, {}, decoded.code_point, {}, at + decoded.size};
    }
    visit(piece);
    at = piece.end;
  }
}

int64_t columns_of(const Escape& piece) {
  if (piece.kind == EscapeKind::Overstrike) return piece.argument.empty() ? 0 : 1;
  const char32_t character = escaped_character(piece);
  if (character == kNoCodePoint) return 0;
  return character == '\t' ? 1 : static_cast<int64_t>(character_width(character));
}

}  // namespace

int measure_width(std::string_view text) {
  int64_t columns = 0;
  bool stands_still = false;
  for_each_piece(text, [&](const Escape& piece) {
    if (piece.kind == EscapeKind::ZeroAdvance) {
      stands_still = true;
    } else if (piece.kind == EscapeKind::HorizontalMotion ||
               piece.kind == EscapeKind::HorizontalLine) {
      if (const auto parsed = parse_length(piece.argument, Unit::Em))
        columns += parsed->length.columns();
    } else if (const int64_t width = columns_of(piece);
               width > 0 && !std::exchange(stands_still, false)) {
      columns += width;
    }
  });
  return static_cast<int>(std::clamp(columns * kUnitsPerColumn, -kMostUnits, kMostUnits));
}

int count_characters(std::string_view text, ZeroAdvance zero_advance) {
  const bool heeds = zero_advance == ZeroAdvance::Heeded;
  int64_t count = 0;
  bool stands_still = false;
  for_each_piece(text, [&](const Escape& piece) {
    using enum EscapeKind;
    const EscapeKind kind = piece.kind;
    if (kind == EscapeKind::ZeroAdvance) stands_still = heeds;
    if (kind == Glyph || kind == Unicode || kind == Numbered || kind == Undefined ||
        kind == Overstrike) {
      count += std::exchange(stands_still, false) ? 0 : 1;
    }
  });
  return static_cast<int>(std::min(count, kMostUnits / kUnitsPerColumn));
}

}  // namespace eqd::roff
