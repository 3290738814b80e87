#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "core/text/scan.h"
#include "out_term/setter/paragraph.h"
#include "out_term/setter/text.h"

namespace eqd::term {

// Columns that a line of a painted Text takes. It must lie in that Text, for the padding.
size_t columns_of(std::string_view line, Tabulator tabs = Tabulator());

// Where lines may break, besides at spaces and hyphens.
struct BreakRules {
  bool at_tabs = true;
  bool between_wide_characters = false;
  bool outlives_long_gaps = false;  // mandoc loses all text after a gap that fills a line
};

// Cuts a painted text into lines. Each takes all that fits its room and ends where a line may;
// a word that fits no line gets one to itself.
class LineBreaker {
 public:
  LineBreaker(const Text& text, Range range, BreakRules rules, bool has_controls)
      : styled_(text),
        text_(text.view({0, range.end})),
        rules_(rules),
        has_controls_(has_controls),
        start_(range.begin) {}

  // The next line, up to the end of its last word. There is none if no word is left or, for
  // mandoc, within reach.
  std::optional<Range> next_line(size_t room, const Tabulator& tabs);
  // A quick next_line() for a line that has a column for each byte, and ends at spaces between two
  // words. For any other line it returns nothing, and takes nothing.
  [[gnu::always_inline]] std::optional<Range> next_usual_line(size_t room) {
    if (room < kChunkBytes || text_.size() - start_ <= room) return std::nullopt;
    const size_t reach = start_ + room;
    if (reach >= narrow_end_) narrow_end_ = end_of_narrow();
    if (reach >= narrow_end_) return std::nullopt;
    size_t end = out_of_word(reach);
    size_t next = end;
    while (end > start_ && text_[end - 1] == ' ') --end;
    while (next < text_.size() && text_[next] == ' ') ++next;
    if (text_[end] != ' ' || end == start_ || !is_glyph(end - 1) || next == text_.size() ||
        !is_glyph(next) || next == end)
      return std::nullopt;
    passed_over_ = std::max(passed_over_, reach + 1);
    return Range{std::exchange(start_, next), end};
  }
  // Whether any word is left after the last line.
  bool has_more() const {
    for (size_t at = start_; at < text_.size(); ++at) {
      if (!is_gap(at) && !is_signal(at)) return true;
    }
    return false;
  }

 private:
  bool is_gap(size_t at) const {
    const char c = text_[at];
    return static_cast<unsigned char>(c) <= ' ' &&
           (c == ' ' || (c == '\t' && rules_.at_tabs) || c == mark::kBreakPoint ||
            (c == mark::kFixedSpace && at < passed_over_));
  }
  // Neither a gap nor a part of a word.
  bool is_signal(size_t at) const {
    return text_[at] == mark::kLineBreak || text_[at] == mark::kInputLine;
  }
  bool is_glyph(size_t at) const { return static_cast<unsigned char>(text_[at]) > ' '; }
  // Goes back over the places inside a word, a chunk of them at most.
  size_t out_of_word(size_t at) const {
    const char* first = text_.data() + at + 1 - kChunkBytes;
    const ByteMask outside =
        Chunk::load(first).below(' ' + 1) | Chunk::load(first - 1).any_of<mark::kHyphen>();
    return at + 1 - kChunkBytes + last_match(outside | 1);
  }
  size_t end_of_narrow() const;
  bool is_inside_word(size_t at) const;
  bool follows_word(size_t at) const;
  bool may_end_at(size_t at) const;
  bool parts_wide_characters(size_t at) const;
  bool is_cramped(size_t at, size_t room, const Tabulator& tabs) const;
  size_t end_of_reach(size_t room, Tabulator tabs) const;

  const Text& styled_;
  std::string_view text_;
  BreakRules rules_;
  bool has_controls_;      // see Paragraph
  size_t start_;           // of the next line
  size_t narrow_end_ = 0;  // from there up to here, each byte is known to take one column
  // How far the line before could have reached. What it had to leave of that stretch is given
  // no second chance: fixed spaces there are ordinary ones, and hyphens do not break.
  size_t passed_over_ = 0;
};

}  // namespace eqd::term
