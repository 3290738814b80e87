#include "out_term/line_fit.h"

#include <algorithm>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "out_term/cjk.h"
#include "out_term/marks.h"

namespace eqd::term {
namespace {

// A chunk of text whose width follows from masks.
struct Run {
  size_t start = 0;
  size_t width_before = 0;
  ByteMask backspaces = 0;
  ByteMask continuations = 0;
  ByteMask word_ends = 0;

  // Returns those of the controls and non-ASCII bytes that it cannot measure.
  ByteMask take_in_unusual(Chunk chunk, ByteMask unusual) {
    backspaces = chunk.any_of<'\b'>();
    unusual &= ~backspaces;
    if (chunk.non_ascii() == 0) return unusual;
    // Latin-1 and Cyrillic are one column wide throughout.
    continuations = chunk.below(static_cast<signed char>(0xC0));
    return unusual & ~(continuations | chunk.any_of<'\xC2', '\xC3', '\xD0', '\xD1'>());
  }

  size_t width_after(size_t count) const {
    size_t width = width_before + count;
    if (continuations != 0) width -= count_matches(continuations & first_bytes(count));
    if (backspaces != 0)
      width -= std::min(width, 2 * count_matches(backspaces & first_bytes(count)));
    return width;
  }
};

class LineFitter {
 public:
  LineFitter(std::span<char> text, const LineRules& rules) : text_(text), rules_(rules) {}

  LineFit fit() {
    while (at_ < text_.size()) {
      if (!break_forced_) take_runs();
      if (at_ < text_.size() && !take_one()) break;
    }
    if (in_word_ && (width_ <= rules_.room || fit_.size == 0)) may_end_here();
    return fit_;
  }

 private:
  // Passes bytes that add at most one column each and cannot reach the margin.
  void take_runs() {
    Run last_with_word_end;
    while (width_ < rules_.room) {
      const Chunk chunk = Chunk::load(text_.data() + at_);
      Run run{at_, width_};
      ByteMask hard = chunk.below(' ');
      if (hard != 0) hard = run.take_in_unusual(chunk, hard);
      const size_t most = std::min(text_.size() - at_, rules_.room - width_);
      const bool is_whole = hard == 0 && most >= kChunkBytes;
      const size_t size =
          is_whole ? kChunkBytes : first_match(hard | ByteMask{1} << std::min(most, kChunkBytes));
      if (size == 0) break;
      const ByteMask spaces = chunk.any_of<' '>();
      run.word_ends = spaces & (~spaces << 1 | (in_word_ ? 1U : 0U)) & first_bytes(size);
      if (run.word_ends != 0) last_with_word_end = run;
      width_ = run.width_after(size);
      in_word_ = (spaces >> (size - 1) & 1) == 0;
      at_ += size;
      if (!is_whole) break;
    }
    if (last_with_word_end.word_ends == 0) return;
    const size_t size = last_match(last_with_word_end.word_ends);
    fit_.size = last_with_word_end.start + size;
    fit_.width = last_with_word_end.width_after(size);
  }

  // Each of these returns whether the line goes on.
  bool take_one() {
    char& byte = text_[at_];
    switch (byte) {
      case ' ': return take_gap(width_ + 1);
      case '\t': fit_.plain = false; return take_gap(rules_.tabs.next(width_));
      case kBreakPointMark: fit_.plain = false; return take_gap(width_);
      case kForcedBreakMark:
        fit_.plain = false;
        break_forced_ = true;
        break;
      case '\b': width_ -= std::min<size_t>(width_, 1); break;
      case kHyphenMark: byte = '-'; return take_hyphen();
      case kFixedSpaceMark: byte = ' '; return take_glyph(1, 1);
      default:
        if (is_utf8_continuation(byte)) break;
        if (!is_ascii(byte)) return take_multibyte();
        if (byte > ' ') return take_glyph(1, 1);
    }
    ++at_;
    return true;
  }

  bool take_gap(size_t width_after) {
    if (break_forced_ || width_after > rules_.room) return false;
    if (in_word_) may_end_here();
    in_word_ = false;
    width_ = width_after;
    ++at_;
    return true;
  }

  bool take_hyphen() {
    in_word_ = true;
    ++at_;
    if (++width_ > rules_.room) return false;
    may_end_here();
    return true;
  }

  bool take_glyph(size_t size, size_t columns) {
    in_word_ = true;
    at_ += size;
    width_ += columns;
    return width_ <= rules_.room || fit_.size == 0;
  }

  bool take_multibyte() {
    const std::string_view text(text_.data(), text_.size());
    const auto [character, size] = decode_utf8(tail(text, at_));
    const size_t columns = character_width(character);
    if (columns == 2 && rules_.breaks_cjk && in_word_) offer_cjk_break(text);
    if (!take_glyph(size, columns)) return false;
    if (peek(text, at_) == '\b') {
      width_ -= columns;
      ++at_;
    }
    return true;
  }

  void offer_cjk_break(std::string_view text) {
    size_t start = at_;
    // An underlined glyph starts at its rule.
    if (start >= 2 && text[start - 1] == '\b' && text[start - 2] == '_') start -= 2;
    if (start == 0 || text[start - 1] == '\b' || (width_ > rules_.room && fit_.size != 0)) return;
    size_t before = start - 1;
    while (before > 0 && is_utf8_continuation(text[before])) --before;
    if (!may_break_between(decode_utf8(tail(text, before)).code_point,
                           decode_utf8(tail(text, at_)).code_point)) {
      return;
    }
    fit_.size = start;
    fit_.width = width_;
  }

  void may_end_here() {
    fit_.size = at_;
    fit_.width = width_;
  }

  std::span<char> text_;
  const LineRules& rules_;
  LineFit fit_;
  size_t at_ = 0;
  size_t width_ = 0;
  bool in_word_ = false;
  bool break_forced_ = false;
};

}  // namespace

LineFit fit_line(std::span<char> text, const LineRules& rules) {
  return LineFitter(text, rules).fit();
}

}  // namespace eqd::term
