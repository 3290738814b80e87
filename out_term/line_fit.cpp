#include "out_term/line_fit.h"

#include <algorithm>
#include <string_view>

#include "core/ascii.h"
#include "core/scan.h"
#include "core/unicode.h"
#include "out_term/cjk.h"
#include "out_term/marks.h"

namespace eqd::term {
namespace {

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
    while (width_ < rules_.room) {
      const Chunk chunk = Chunk::load(text_.data() + at_);
      const size_t most = std::min({kChunkBytes, text_.size() - at_, rules_.room - width_});
      const ByteMask backspaces = chunk.any_of<'\b'>();
      ByteMask hard = chunk.below(' ') & ~backspaces;
      ByteMask continuations = 0;
      if (chunk.non_ascii() != 0) {
        // Latin-1 and Cyrillic are one column wide throughout.
        continuations = chunk.below(static_cast<signed char>(0xC0));
        hard &= ~(continuations | chunk.any_of<'\xC2', '\xC3', '\xD0', '\xD1'>());
      }
      const size_t size = first_match(hard | ByteMask{1} << most);
      if (size == 0) return;
      take_run(size, chunk.any_of<' '>(), backspaces, continuations);
      if (size < kChunkBytes) return;
    }
  }

  void take_run(size_t size, ByteMask spaces, ByteMask backspaces, ByteMask continuations) {
    const auto width_after = [&](size_t count) {
      if ((backspaces | continuations) == 0) return width_ + count;
      const ByteMask first = first_bytes(count);
      const size_t forward = width_ + count - count_matches(continuations & first);
      return forward - std::min(forward, 2 * count_matches(backspaces & first));
    };
    const ByteMask word_ends = spaces & (~spaces << 1 | (in_word_ ? 1U : 0U)) & first_bytes(size);
    if (word_ends != 0) {
      fit_.size = at_ + last_match(word_ends);
      fit_.width = width_after(last_match(word_ends));
    }
    width_ = width_after(size);
    in_word_ = (spaces >> (size - 1) & 1) == 0;
    at_ += size;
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
