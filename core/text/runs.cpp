#include "core/text/runs.h"

#include <cstdlib>

#include "core/settings/context.h"
#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/length.h"
#include "core/text/unicode.h"

namespace eqd {
namespace {

constexpr int kHalfLine = kUnitsPerLine / 2;
// A fifth of an em. Less only nudges a glyph, as in pod2man's C++.
constexpr int kLeastScriptHeight = kUnitsPerColumn / 5 + 1;
constexpr size_t kMostMotions = 16;

// An escape or a character.
struct EscapeOrCharacter {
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

EscapeOrCharacter piece_at(std::string_view text, size_t at) {
  if (at == text.size()) return {'\0', {.argument = {}, .end = at}, kNoCodePoint};
  if (text[at] != '\\') {
    const auto [character, size] = decode_utf8(tail(text, at));
    return {'\0', {.argument = {}, .end = at + size}, character};
  }
  const Escape escape = scan_escape(text, at);
  return {peek(text, at + 1), escape, escaped_character(escape)};
}

// The first piece that is no mere change of size, font or colour; `at` moves to it.
EscapeOrCharacter next_mark(std::string_view text, size_t& at) {
  EscapeOrCharacter piece = piece_at(text, at);
  while (piece.is_lettering()) piece = piece_at(text, at = piece.escape.end);
  return piece;
}

// How far a motion goes up, in basic units. Nothing for an expression or an absolute place.
std::optional<int> rise_of(const EscapeOrCharacter& motion) {
  if (motion.letter != 'v') return motion.letter == 'u' ? kHalfLine : -kHalfLine;
  const auto parsed = parse_length(motion.escape.argument, Unit::Line);
  if (!parsed || parsed->size != motion.escape.argument.size()) return std::nullopt;
  return -parsed->length.basic_units();
}

// What stands between two motions.
struct ShiftedContent {
  size_t characters = 0;
  char32_t last = kNoCodePoint;
  bool is_drawn = false;

  void add(const EscapeOrCharacter& piece) {
    is_drawn = is_drawn || piece.draws();
    if (piece.character == kNoCodePoint || piece.character == ' ') return;
    ++characters;
    last = piece.character;
  }
};

bool is_capital(char32_t c) { return c >= 'A' && c <= 'Z'; }

// One shifted character is often an accent, an asterisk set lower, or the E of TeX.
bool is_script_alone(char32_t c, const EscapeOrCharacter& opener, char32_t following) {
  if (is_capital(c)) return !is_capital(following);
  const bool is_letter = c < 0x80 ? is_alnum(static_cast<char>(c)) : c >= U'Α' && c <= U'ω';
  if (is_letter || c == '+' || c == '-' || c == U'−' || c == U'∞') return true;
  const std::u32string_view accents = U"~^`'\",._´¨¯˜ˆ";
  return opener.letter == 'u' && accents.find(c) == std::u32string_view::npos;
}

Shift shift_of(const EscapeOrCharacter& opener, int height, const ShiftedContent& content,
               const EscapeOrCharacter& following) {
  const bool is_script =
      std::abs(height) >= kLeastScriptHeight && std::abs(height) < kUnitsPerLine &&
      content.characters > 0 && !content.is_drawn && !following.moves_back() &&
      (content.characters > 1 || is_script_alone(content.last, opener, following.character));
  if (!is_script) return Shift::Placed;
  return height > 0 ? Shift::Raised : Shift::Lowered;
}

Run named_glyph(std::string_view name, Font font) {
  const Glyph* glyph = find_glyph(name);
  if (glyph == nullptr) return {RunKind::UnknownGlyph, font};
  if (glyph->code_point == 0) return {RunKind::BreakPoint, font};
  const bool is_space = glyph->code_point == kNoBreakSpace;
  return {is_space ? RunKind::FixedSpace : RunKind::Glyph, font, glyph->code_point, glyph->ascii};
}

// For the escapes whose run needs nothing but their argument.
RunKind kind_of(EscapeKind escape) {
  switch (escape) {
    case EscapeKind::Device: return RunKind::DeviceName;
    case EscapeKind::LineBreak: return RunKind::LineBreak;
    case EscapeKind::NoSpace: return RunKind::Continuation;
    case EscapeKind::ZeroAdvance: return RunKind::ZeroAdvance;
    case EscapeKind::HorizontalMotion: return RunKind::Motion;
    case EscapeKind::HorizontalLine: return RunKind::Rule;
    case EscapeKind::Overstrike: return RunKind::Overstrike;
    case EscapeKind::Invalid: return RunKind::Invalid;
    default: return RunKind::Empty;
  }
}

// "tty: link URL", perhaps with parameters after it.
Run device_control(std::string_view control, Font font) {
  for (const std::string_view word : {"tty:", "link"}) {
    control = trim_blanks(control);
    if (!control.starts_with(word)) return {RunKind::Empty, font};
    control.remove_prefix(word.size());
  }
  if (!control.empty() && !is_blank(control[0])) return {RunKind::Empty, font};
  control = trim_blanks(control);
  const std::string_view address = control.substr(0, control.find(' '));
  return {address.empty() ? RunKind::LinkEnd : RunKind::LinkStart, font, 0, address};
}

}  // namespace

std::optional<ShiftedText> read_shifted_text(std::string_view text) {
  size_t at = 0;
  const EscapeOrCharacter opener = next_mark(text, at);
  if (!opener.is_vertical()) return std::nullopt;
  const ShiftedText unending{Shift::Placed, {}, text.size()};
  const std::optional<int> height = rise_of(opener);
  if (!height) return unending;
  if (*height == 0) return ShiftedText{Shift::Placed, {}, opener.escape.end};

  ShiftedContent content;
  size_t motions = 0;
  int level = *height;
  for (at = opener.escape.end; at < text.size();) {
    const EscapeOrCharacter piece = piece_at(text, at);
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

Notations notations_for(const Context& context) {
  return {context.repairs("raised-text"), context.repairs("device-links")};
}

Run Decoder::after_motion(std::string_view from_motion) {
  const auto shifted =
      from_motion.size() <= left_at_baseline_ ? read_shifted_text(from_motion) : std::nullopt;
  if (!shifted) return {RunKind::Empty, fonts_.current};
  if (shifted->shift == Shift::Placed) {
    left_at_baseline_ = from_motion.size() - shifted->size;
    return {RunKind::Empty, fonts_.current};
  }
  rest_ = tail(from_motion, shifted->size);
  const RunKind kind = shifted->shift == Shift::Raised ? RunKind::Raised : RunKind::Lowered;
  return {kind, fonts_.current, 0, shifted->content};
}

Run Decoder::next_escape() {
  const std::string_view from_escape = rest_;
  const Escape escape = scan_any_escape(rest_, 0);
  take(escape.end);
  if (escape.kind == EscapeKind::Font) fonts_.change(escape.font);
  const Font font = fonts_.current;
  if (escape.argument.starts_with(kEquationMark)) [[unlikely]] {
    const eqn::Equation* equation = marked_equation(escape, equations_);
    return {equation == nullptr ? RunKind::UnknownGlyph : RunKind::Equation, font, 0, {}, equation};
  }
  switch (escape.kind) {
    case EscapeKind::Font: return {RunKind::FontChange, font};
    case EscapeKind::Glyph: return named_glyph(escape.argument, font);
    case EscapeKind::Unicode:
    case EscapeKind::Numbered:
    case EscapeKind::Undefined: {
      const char32_t character = escaped_character(escape);
      if (character == kNoCodePoint) return {RunKind::UnknownGlyph, font};
      return {RunKind::Glyph, font, character};
    }
    case EscapeKind::Ignored:
      if (notations_.scripts && is_one_of(from_escape[1], "udv")) return after_motion(from_escape);
      if (notations_.links && from_escape[1] == 'X') return device_control(escape.argument, font);
      break;
    case EscapeKind::HorizontalMotion:
      // What is moved back and then up or down is an accent, or a part of a logo.
      if (notations_.scripts && escape.argument.starts_with('-') &&
          rest_.size() <= left_at_baseline_) {
        if (const auto shifted = read_shifted_text(rest_))
          left_at_baseline_ = rest_.size() - shifted->size;
      }
      break;
    default: break;
  }
  return {kind_of(escape.kind), font, 0, escape.argument};
}

}  // namespace eqd
