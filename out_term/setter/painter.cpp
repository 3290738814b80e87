// Carries out the horizontal motions of a text, as a typewriter would.
#include <cstdint>
#include <utility>

#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "out_term/setter/text.h"

namespace eqd::term {
namespace {

constexpr size_t kNothing = SIZE_MAX;

// A glyph or a gap in some cell, on top of what was there.
struct Imprint {
  char32_t character;
  TextStyle style;
  size_t beneath;
};

// The place of one character.
struct CharacterCell {
  size_t top = kNothing;
  bool awaits_overlay = false;  // its glyph did not advance
};

// Follows the motions of a text from cell to cell, and keeps what is struck in each.
class Typewriter {
 public:
  explicit Typewriter(Arena& account) : imprints_(account), cells_(account), stack_(account) {}

  void take(char32_t character, TextStyle style, bool is_overlaid) {
    switch (character) {
      case mark::kBack: cursor_ == 0 ? ++overshoot_ : --cursor_; return;
      case mark::kReturn: cursor_ = 0; return;
      case mark::kZeroAdvance: holds_next_glyph_ = true; return;
      case mark::kOverlay: return;
      case mark::kBreakPoint:
      case mark::kEmptyGlyph:
      case mark::kInputLine:
      case mark::kLineBreak:
        if (cursor_ == cells_.size()) strike(character, style);
        return;
      case ' ':
      case '\t':
      case mark::kFixedSpace:
      case mark::kTabSpace:
        if (cursor_ == cells_.size()) return strike(character, style);
        cells_[cursor_++].awaits_overlay = false;
        return;
      default:
        strike(character, style);
        if (is_overlaid || std::exchange(holds_next_glyph_, false)) {
          cells_[--cursor_].awaits_overlay = true;
        }
    }
  }

  void write(Text& out) {
    for (const CharacterCell& cell : cells_) {
      stack_.clear();
      for (size_t at = cell.top; at != kNothing; at = imprints_[at].beneath) stack_.push_back(at);
      for (size_t depth = stack_.size(); depth > 0; --depth) {
        const Imprint& imprint = imprints_[stack_[depth - 1]];
        out.use_style(imprint.style);
        out.bytes.append_utf8(imprint.character);
        if (depth > 1) out.bytes.append(mark::kOverlay);
      }
    }
  }

  size_t overshoot() const { return overshoot_; }

 private:
  void strike(char32_t character, TextStyle style) {
    if (cursor_ == cells_.size()) cells_.push_back({});
    CharacterCell& cell = cells_[cursor_++];
    if (!std::exchange(cell.awaits_overlay, false) && cell.top != kNothing) wipe_top(cell);
    imprints_.push_back({character, style, cell.top});
    cell.top = imprints_.size() - 1;
  }

  // A typewriter makes a bold or an italic glyph in two strokes, and only the last is replaced.
  void wipe_top(CharacterCell& cell) {
    Imprint& top = imprints_[cell.top];
    const bool is_glyph = top.character > ' ' || top.character == mark::kHyphen;
    if (is_glyph && is_bold(top.style.font)) {
      top.style.font = is_italic(top.style.font) ? Font::Italic : Font::Roman;
    } else if (is_glyph && is_italic(top.style.font)) {
      top = {'_', {Font::Roman, top.style.link}, top.beneath};
    } else {
      cell.top = top.beneath;
    }
  }

  RecordBuffer<Imprint> imprints_;
  RecordBuffer<CharacterCell> cells_;
  RecordBuffer<size_t> stack_;  // the imprints of one cell, from the top
  size_t cursor_ = 0;
  size_t overshoot_ = 0;
  bool holds_next_glyph_ = false;  // after \z
};

}  // namespace

bool has_motions(std::string_view text) {
  return has_any<mark::kBack, mark::kReturn, mark::kZeroAdvance>(text);
}

size_t paint(const Text& text, Range range, Arena& account, Text& painted) {
  Typewriter typewriter(account);
  const std::string_view bytes = text.view({0, range.end});
  text.for_each_run(range, [&](Range run, TextStyle style) {
    for (size_t at = run.begin; at < run.end;) {
      const auto [character, size] = decode_utf8(tail(bytes, at));
      at += size;
      typewriter.take(character, style, peek(bytes, at) == mark::kOverlay);
    }
  });
  typewriter.write(painted);
  return typewriter.overshoot();
}

}  // namespace eqd::term
