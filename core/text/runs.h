#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/equation_mark.h"
#include "core/text/font.h"
#include "core/text/scan.h"

// The one decoder of roff text. Whatever prints text reads it as runs, and sees no escape.
namespace eqd {

class Context;

enum class RunKind : uint8_t {
  // What prints
  Characters,    // `text` is UTF-8 as it stood in the page, with its spaces and tabs
  Glyph,         // an escape named `character`; `text` is its ASCII likeness, if the name has one
  UnknownGlyph,  // an escape named a character that does not exist
  Overstrike,    // \o: the characters of `text` share a column
  Rule,          // \l: `text` is a length, and then the character to draw with
  DeviceName,    // \*(.T: the name of the output
  Equation,      // `equation`

  // These four only for a decoder that was given their Notations
  Raised,     // 2\u32\d: `text` is the roff text of the exponent, for Decoder::inside()
  Lowered,    // H\d2\uO: the same for a subscript
  LinkStart,  // \X'tty: link URL': `text` is the address, in roff text and not known to be safe
  LinkEnd,    // \X'tty: link'; it may come in a later text, or never, or with no start

  // Gaps
  FixedSpace,    // \~ \0 and an escaped space; `character` is U+00A0
  BreakPoint,    // \: where a line may break
  LineBreak,     // \p: the line breaks at the next space
  Motion,        // \h: `text` is the distance
  ZeroAdvance,   // \z: the next character takes no room
  Continuation,  // \c: at the end of a text, the next text goes on with no gap

  // What takes no room
  FontChange,  // `font` is the new one, for outputs that mark even a stretch with no characters
  Empty,       // \& and whatever no output can show, such as a change of size
  Invalid,     // a malformed escape
};

// A stretch of text that is all of one kind and in one font.
struct Run {
  RunKind kind = RunKind::Empty;
  Font font = Font::Roman;
  char32_t character = 0;  // may be a control character, which no output may pass on
  std::string_view text{};
  const eqn::Equation* equation = nullptr;
};

// The font in force, and the one that \fP returns to.
struct Fonts {
  Font current = Font::Roman;
  Font previous = Font::Roman;

  void change(Font wanted) {
    previous = std::exchange(current, wanted == Font::Previous ? previous : wanted);
  }
};

// What mandoc passes over, and a decoder gives as Empty unless it is told otherwise.
struct Notations {
  bool scripts = false;
  bool links = false;
};

// Those that the repairs ask for.
Notations notations_for(const Context& context);

// Reads the text of a node from left to right. `a\fBb\-c` in roman gives
// Characters "a", FontChange, and in bold Characters "b", Glyph '-' and Characters "c".
class Decoder {
 public:
  // `fonts` follows the text's changes of font, since those outlast it.
  Decoder(std::string_view text, Fonts& fonts, EquationList equations = {},
          Notations notations = {})
      : rest_(text), fonts_(fonts), equations_(equations), notations_(notations) {}

  // For the content of a Raised or a Lowered run, which is to be read before this one goes on.
  // They nest less than ten deep.
  Decoder inside(const Run& script) const { return {script.text, fonts_, equations_, notations_}; }

  bool done() const { return rest_.empty(); }

  // If characters come next, `copy` may take any number of them: it gets all that is left, stops
  // before a backslash at the latest, and returns how many bytes it took. That spares a scan.
  template <typename Copy>
  bool copy_characters(Copy copy) {
    if (rest_[0] == '\\') return false;
    rest_.remove_prefix(copy(rest_));
    return true;
  }

  // Neither this nor the above is to be called once done().
  [[gnu::always_inline]] Run next() {
    if (rest_[0] != '\\')
      return {RunKind::Characters, fonts_.current, 0, take(find_any<'\\'>(rest_))};
    // These are nine in ten of all escapes.
    switch (peek(rest_, 1)) {
      case '-': return {RunKind::Glyph, fonts_.current, '-', take(2).substr(1)};
      case '&':
      case '%': take(2); return {RunKind::Empty, fonts_.current};
      case 'f':
        if (const auto font = rest_.size() > 2 ? find_font({&rest_[2], 1}) : std::nullopt)
          return change_font(*font, 3);
        if (rest_.starts_with("\\f(CW")) return change_font(Font::Mono, 5);
        [[fallthrough]];
      default: return next_escape();
    }
  }

 private:
  std::string_view take(size_t size) {
    const std::string_view taken(rest_.data(), size);
    rest_.remove_prefix(size);
    return taken;
  }
  Run change_font(Font font, size_t size) {
    take(size);
    fonts_.change(font);
    return {RunKind::FontChange, fonts_.current};
  }
  Run next_escape();
  Run after_motion(std::string_view from_motion);

  std::string_view rest_;
  Fonts& fonts_;
  EquationList equations_;
  Notations notations_;
  size_t left_at_baseline_ = SIZE_MAX;  // while more is left to read, motions only place glyphs
};

}  // namespace eqd
