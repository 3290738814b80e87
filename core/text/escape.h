#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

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
  std::string_view argument;
  size_t end = 0;  // the index just past the sequence; always past the backslash
};

Escape scan_any_escape(std::string_view text, size_t backslash);

// Reads the escape sequence whose backslash is text[backslash]. Strings, registers
// and macro arguments are gone by the time any other stage than roff calls this.
inline Escape scan_escape(std::string_view text, size_t backslash) {
  // These four are nine in ten of all escapes.
  if (backslash + 1 < text.size()) {
    const char* name = text.data() + backslash + 1;
    if (*name == '-') return {EscapeKind::Glyph, {}, kNoCodePoint, {name, 1}, backslash + 2};
    if (*name == '&' || *name == '%')
      return {EscapeKind::Ignored, {}, kNoCodePoint, "", backslash + 2};
    if (*name == 'f' && backslash + 2 < text.size()) {
      if (const auto font = find_font({name + 1, 1})) {
        return {EscapeKind::Font, *font, kNoCodePoint, {name + 1, 1}, backslash + 3};
      }
    }
  }
  return scan_any_escape(text, backslash);
}

// The character that a Glyph, Unicode, Numbered or Undefined escape prints, or kNoCodePoint.
// It may be a control character, which no writer may pass on.
char32_t escaped_character(const Escape& escape);

// Whether the escape is \\, \. or an undefined one, which a name may hold.
inline bool is_escaped_name_character(std::string_view text, size_t backslash) {
  const char letter = backslash + 1 < text.size() ? text[backslash + 1] : ' ';
  if (letter <= ' ' || letter >= '\x7f') return false;
  // These are undefined here only because roff has replaced them.
  if (std::string_view("$BEw\"#").find(letter) != std::string_view::npos) return false;
  return letter == '.' || scan_escape(text, backslash).kind == EscapeKind::Undefined;
}

}  // namespace eqd
