#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/font.h"
#include "core/text/scan.h"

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

// The one decoder of roff text. Whatever prints text reads it as runs, and sees no escape.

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

// The notations that the repairs in force turn on.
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

  // Reads on for as long as characters and the commonest escapes come, which are nine in ten.
  // `copy` gets all that is left, takes the characters up to a backslash, and returns how many
  // bytes they have; that spares a scan. The others stand for a FontChange, a Glyph '-' and Empty.
  template <typename Copy, typename ChangeFont, typename Minus, typename Nothing>
  [[gnu::always_inline]] void read_usual(Copy copy, ChangeFont change_font, Minus minus,
                                         Nothing nothing) {
    const char* at = rest_.data();
    const char* const end = at + rest_.size();
    while (at != end) {
      if (*at != '\\') {
        at += copy(std::string_view(at, end));
        if (at == end) break;
      }
      const auto [kind, font, size] = common_escape({at, end});
      if (size == 0) break;
      at += size;
      if (kind == EscapeKind::Font) {
        fonts_.change(font);
        change_font();
      } else {
        kind == EscapeKind::Glyph ? minus() : nothing();
      }
    }
    rest_ = {at, end};
  }

  // Not to be called once done().
  [[gnu::always_inline]] Run next() {
    if (rest_[0] != '\\')
      return {RunKind::Characters, fonts_.current, 0, take(find_any<'\\'>(rest_))};
    const auto [kind, font, size] = common_escape(rest_);
    if (size == 0) return next_escape();
    const std::string_view escape = take(size);
    if (kind == EscapeKind::Glyph) return {RunKind::Glyph, fonts_.current, '-', escape.substr(1)};
    if (kind == EscapeKind::Ignored) return {RunKind::Empty, fonts_.current};
    fonts_.change(font);
    return {RunKind::FontChange, fonts_.current};
  }
  // Reads the run at the escape where read_usual() has stopped.
  Run next_escape();

 private:
  std::string_view take(size_t size) {
    const std::string_view taken(rest_.data(), size);
    rest_.remove_prefix(size);
    return taken;
  }
  Run after_motion(std::string_view from_motion);

  std::string_view rest_;
  Fonts& fonts_;
  EquationList equations_;
  Notations notations_;
  size_t left_at_baseline_ = SIZE_MAX;  // while more is left to read, motions only place glyphs
};

}  // namespace eqd
