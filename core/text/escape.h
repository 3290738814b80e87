#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/ascii.h"
#include "core/text/font.h"

namespace eqd {

enum class EscapeKind : uint8_t {
  Invalid,
  Unsupported,
  Ignored,           // valid, and prints nothing: \& \s-1 \v'..'
  Undefined,         // \q: prints `argument`, the character after the backslash
  Glyph,             // \(em \[em] \C'em' \- \e: `argument` is the name for find_glyph()
  Unicode,           // \[u2014]: `code_point`
  Numbered,          // \N'65' \[char65]: `code_point`, or kNoCodePoint if out of range
  Font,              // \fB: `font`
  Device,            // \*(.T: the writer prints its own name
  LineBreak,         // \p
  NoSpace,           // \c
  ZeroAdvance,       // \z
  HorizontalMotion,  // \h'argument'
  HorizontalLine,    // \l'argument'
  Overstrike,        // \o'argument'
};

inline constexpr char32_t kNoCodePoint = 0xFFFFFFFF;

struct Escape {
  EscapeKind kind = EscapeKind::Invalid;
  Font font = Font::Roman;
  char32_t code_point = kNoCodePoint;
  std::string_view argument{};
  size_t end = 0;  // the index just past the sequence; always past the backslash
};

// Reads the escape sequence whose backslash is text[backslash]. Strings, registers
// and macro arguments are gone by the time any other stage than roff calls this.
Escape scan_any_escape(std::string_view text, size_t backslash);

// Nine escapes in ten are \-, \&, \%, or a change to a known font or by a small size. All of them
// are sound, and roff leaves them as they are.
struct CommonEscape {
  EscapeKind kind = EscapeKind::Ignored;
  Font font = Font::Roman;
  uint8_t size = 0;  // 0 for any other escape
};

// What the scanner would find at the start of `text`, if it is one of those.
[[gnu::always_inline]] inline CommonEscape common_escape(std::string_view text) {
  static constexpr auto kFonts = [] {
    std::array<std::optional<Font>, 256> fonts{};
    for (char name = '!'; name <= '~'; ++name)
      fonts[static_cast<unsigned char>(name)] = find_font({&name, 1});
    return fonts;
  }();
  const char letter = peek(text, 1);
  if (letter == 'f') {
    if (const auto font = kFonts[static_cast<unsigned char>(peek(text, 2))])
      return {EscapeKind::Font, *font, 3};
    if (text.starts_with("\\f(CW")) return {EscapeKind::Font, Font::Mono, 5};
  }
  if (letter == '-') return {.kind = EscapeKind::Glyph, .size = 2};
  if (letter == '&' || letter == '%') return {.size = 2};
  if (letter != 's') return {};
  if (peek(text, 2) == '0') return {.size = 3};
  return is_one_of(peek(text, 2), "+-") && is_digit(peek(text, 3)) ? CommonEscape{.size = 4}
                                                                   : CommonEscape{};
}

// As scan_any_escape(), without a call for a common escape.
inline Escape scan_escape(std::string_view text, size_t backslash) {
  const auto [kind, font, size] = common_escape(tail(text, backslash));
  if (size == 0) return scan_any_escape(text, backslash);
  const size_t end = backslash + size;
  const size_t name_size = font == Font::Mono ? 2 : 1;
  return {kind, font, kNoCodePoint, slice(text, end - name_size, end), end};
}

// The character that a Glyph, Unicode, Numbered or Undefined escape prints, or kNoCodePoint.
// It may be a control character, which no writer may pass on.
char32_t escaped_character(const Escape& escape);

// Whether the escape is \\, \. or an undefined one, which a name may hold.
bool is_escaped_name_character(std::string_view text, size_t backslash);

// An inline equation stays in its line, argument or table cell as one escape that refers to it.
// The escape has the form of a glyph, so code that does not know it prints nothing. Its name
// starts with a control character, so no page can write it.

namespace eqn {
struct Equation;
}

// A document's equations, in order.
using EquationList = std::span<const eqn::Equation* const>;

inline constexpr char kEquationMark = '\x03';

// `index` is the equation's place in Document::equations.
std::string_view make_equation_mark(Arena& arena, size_t index);

// Null unless the escape is a mark.
const eqn::Equation* marked_equation(const Escape& escape, EquationList equations);

}  // namespace eqd
