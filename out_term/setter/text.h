#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/ascii.h"
#include "core/text/font.h"
#include "core/text/glyphs.h"

namespace eqd::term {

// The gaps of a Text other than ' ' and '\t'. They are control bytes, which no page can write,
// so that one scan finds all that is not a character of one column.
namespace mark {
inline constexpr char kFixedSpace = kFixedSpaceMark;
inline constexpr char kTabSpace = '\x19';  // a column of a tab that is measured already
inline constexpr char kBreakPoint = kBreakPointMark;
inline constexpr char kHyphen = '\x1e';      // a hyphen that a line may break after
inline constexpr char kLineBreak = '\n';     // the line ends at the next gap
inline constexpr char kOverlay = '\b';       // the glyphs on its two sides share a column
inline constexpr char kEmptyGlyph = '\x17';  // a word of no width
inline constexpr char kInputLine = '\x18';   // one starts here

constexpr bool has_no_width(char c) {
  return c == kBreakPoint || c == kLineBreak || c == kEmptyGlyph || c == kInputLine;
}

// Motions. They are gone once a text is painted.
inline constexpr char kBack = '\x1c';         // by one character
inline constexpr char kReturn = '\r';         // to the start of the text
inline constexpr char kZeroAdvance = '\x1a';  // back over the next glyph
}  // namespace mark

// Subtraction that stops at zero.
constexpr size_t sub_sat(size_t from, size_t amount) { return from - std::min(from, amount); }

using LinkNumber = uint32_t;  // counts the page's links from 1
inline constexpr LinkNumber kNoLink = 0;

struct TextStyle {
  Font font = Font::Roman;
  LinkNumber link = kNoLink;

  bool operator==(const TextStyle&) const = default;
};

// Some bytes of a Text.
struct Range {
  size_t begin = 0;
  size_t end = 0;

  bool empty() const { return begin == end; }
};

// Characters as the terminal will show them, in UTF-8 and each once, whatever its font. The
// fonts and links are a list beside them.
class Text {
 public:
  explicit Text(Arena& account) : bytes(account), changes_(account) {}

  size_t size() const { return bytes.size(); }
  Range whole() const { return {0, size()}; }
  std::string_view view(Range range) const { return slice(bytes.view(), range.begin, range.end); }

  // For the bytes that are appended from now on.
  void use_style(TextStyle style) {
    if (style == last_style_) return;
    last_style_ = style;
    changes_.push_back({size(), style});
  }

  void append(const Text& other, Range range) {
    other.for_each_run(range, [&](Range run, TextStyle style) {
      use_style(style);
      bytes.append(other.view(run));
    });
  }

  // Takes time for each byte after it.
  void insert(size_t offset, char byte) {
    bytes.append(byte);
    std::rotate(bytes.data() + offset, bytes.data() + size() - 1, bytes.data() + size());
    for (size_t i = changes_.size(); i > 0 && changes_[i - 1].offset > offset; --i)
      ++changes_[i - 1].offset;
  }
  void truncate(size_t kept) {
    bytes.truncate(kept);
    for (size_t i = changes_.size(); i > 0 && changes_[i - 1].offset > kept; --i)
      changes_[i - 1].offset = kept;
  }
  void clear() {
    bytes.clear();
    changes_.clear();
    last_style_ = {};
  }

  TextStyle style_at(size_t offset) const { return style_before(change_after(offset)); }
  // Calls visit(Range, TextStyle) for each run of one style within the range.
  template <typename Visit>
  [[gnu::always_inline]] void for_each_run(Range range, Visit visit) const {
    const Change* const end = changes_.end();
    const Change* next = change_after(range.begin);
    for (TextStyle style = style_before(next); range.begin < range.end; style = next++->style) {
      const bool is_last = next == end || next->offset >= range.end;
      const size_t stop = is_last ? range.end : next->offset;
      if (stop > range.begin) visit(Range{range.begin, stop}, style);
      if (is_last) return;
      range.begin = stop;
    }
  }

  Buffer bytes;

 private:
  struct Change {
    size_t offset;
    TextStyle style;
  };

  const Change* change_after(size_t offset) const {
    // Most paragraphs have few changes, and most lines are the first of theirs.
    constexpr int kMostSteps = 8;
    const Change* change = changes_.begin();
    for (int steps = 0; change != changes_.end() && change->offset <= offset; ++change) {
      if (++steps == kMostSteps)
        return std::ranges::upper_bound(change, changes_.end(), offset, {}, &Change::offset);
    }
    return change;
  }
  TextStyle style_before(const Change* change) const {
    return change == changes_.begin() ? TextStyle{} : change[-1].style;
  }

  RecordBuffer<Change> changes_;
  TextStyle last_style_;
};

bool has_motions(std::string_view text);

// Carries out the motions in a range of text, and appends what then stands in each column.
//   ab\h'-1'c      "ac": a glyph replaces the one that it lands on
//   ab\h'-2' c     "ac": a blank leaves it
//   \zab           a and b in one column
// Returns how far the motions went past the start, which is what the text moves to the left.
size_t paint(const Text& text, Range range, Arena& account, Text& painted);

// Takes the lines that a Setter makes: an encoder, or a store for the cells of a table.
class LineSink {
 public:
  virtual ~LineSink() = default;

  // Adds blanks to the line, and then text with no tab and no motion in it.
  virtual void put(size_t blanks, const Text& text, Range range) = 0;
  virtual void end_line() = 0;
};

}  // namespace eqd::term
