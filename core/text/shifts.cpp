#include "core/text/shifts.h"

#include <cstdlib>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/length.h"
#include "core/text/unicode.h"

namespace eqd {
namespace {

constexpr int kHalfLine = kUnitsPerLine / 2;
// A fifth of an em. Less only nudges a glyph, as in pod2man's C++.
constexpr int kLeastScriptHeight = kUnitsPerColumn / 5 + 1;
constexpr size_t kMostMotions = 16;

// An escape or a character.
struct Piece {
  char letter;  // of the escape; '\0' for a character
  Escape escape;
  char32_t character;  // kNoCodePoint if it prints none

  bool is_vertical() const { return is_one_of(letter, "udv"); }
  bool is_lettering() const { return is_one_of(letter, "sfFm&%^|,/x"); }
  bool moves_back() const {
    return letter == 'h' && (escape.argument.starts_with('-') || escape.argument.starts_with('|'));
  }
  bool draws() const { return moves_back() || is_one_of(letter, "zoDlLbZr"); }
};

Piece piece_at(std::string_view text, size_t at) {
  if (at == text.size()) return {'\0', {.argument = {}, .end = at}, kNoCodePoint};
  if (text[at] != '\\') {
    const auto [character, size] = decode_utf8(tail(text, at));
    return {'\0', {.argument = {}, .end = at + size}, character};
  }
  const Escape escape = scan_escape(text, at);
  return {peek(text, at + 1), escape, escaped_character(escape)};
}

// The first piece that is no mere change of size, font or colour; `at` moves to it.
Piece next_mark(std::string_view text, size_t& at) {
  Piece piece = piece_at(text, at);
  while (piece.is_lettering()) piece = piece_at(text, at = piece.escape.end);
  return piece;
}

// In basic units, upward. Nothing for an expression or an absolute place.
std::optional<int> rise_of(const Piece& motion) {
  if (motion.letter != 'v') return motion.letter == 'u' ? kHalfLine : -kHalfLine;
  const auto parsed = parse_length(motion.escape.argument, Unit::Line);
  if (!parsed || parsed->size != motion.escape.argument.size()) return std::nullopt;
  return -parsed->length.basic_units();
}

// What stands between two motions.
struct Content {
  size_t characters = 0;
  char32_t last = kNoCodePoint;
  bool is_drawn = false;

  void add(const Piece& piece) {
    is_drawn = is_drawn || piece.draws();
    if (piece.character == kNoCodePoint || piece.character == ' ') return;
    ++characters;
    last = piece.character;
  }
};

bool is_capital(char32_t c) { return c >= 'A' && c <= 'Z'; }

// One shifted character is often an accent, an asterisk set lower, or the E of TeX.
bool is_script_alone(char32_t c, const Piece& opener, char32_t following) {
  if (is_capital(c)) return !is_capital(following);
  const bool is_letter = c < 0x80 ? is_alnum(static_cast<char>(c)) : c >= U'Α' && c <= U'ω';
  if (is_letter || c == '+' || c == '-' || c == U'−' || c == U'∞') return true;
  const std::u32string_view accents = U"~^`'\",._´¨¯˜ˆ";
  return opener.letter == 'u' && accents.find(c) == std::u32string_view::npos;
}

Shift shift_of(const Piece& opener, int height, const Content& content, const Piece& following) {
  const bool is_script =
      std::abs(height) >= kLeastScriptHeight && std::abs(height) < kUnitsPerLine &&
      content.characters > 0 && !content.is_drawn && !following.moves_back() &&
      (content.characters > 1 || is_script_alone(content.last, opener, following.character));
  if (!is_script) return Shift::Placed;
  return height > 0 ? Shift::Raised : Shift::Lowered;
}

}  // namespace

std::optional<ShiftedText> read_shifted_text(std::string_view text) {
  size_t at = 0;
  const Piece opener = next_mark(text, at);
  if (!opener.is_vertical()) return std::nullopt;
  const ShiftedText unending{Shift::Placed, {}, text.size()};
  const std::optional<int> height = rise_of(opener);
  if (!height) return unending;
  if (*height == 0) return ShiftedText{Shift::Placed, {}, opener.escape.end};

  Content content;
  size_t motions = 0;
  int level = *height;
  for (at = opener.escape.end; at < text.size();) {
    const Piece piece = piece_at(text, at);
    if (piece.is_vertical()) {
      const std::optional<int> rise = rise_of(piece);
      if (!rise || ++motions == kMostMotions) return unending;
      level += *rise;
    }
    // Pages go up by \v'-.4m' and come down by \d, so the way back need not be exact.
    if (piece.is_vertical() && (*height > 0 ? level <= 1 : level >= -1)) {
      size_t after = piece.escape.end;
      return ShiftedText{shift_of(opener, *height, content, next_mark(text, after)),
                         slice(text, opener.escape.end, at), piece.escape.end};
    }
    content.add(piece);
    at = piece.escape.end;
  }
  return unending;
}

}  // namespace eqd
