#pragma once

#include <cstddef>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "roff/language.h"

// A first look at input lines, which lets most of them pass with no further work.
namespace eqd::roff {

// Where a line ends, and whether roff has work to do on it.
struct LineScan {
  size_t size = 0;            // up to the newline
  bool has_work = false;      // a comment, a continuation or something to expand
  bool cuts_unicode = false;  // an escape may take in a non-ASCII character
};

// Looks at the first line of `text`.
LineScan scan_line(std::string_view text);

// The letters of the commonest escapes, which roff leaves as they are.
inline constexpr std::string_view kInertLetters = "f-&%e";

// The two bytes after the backslash must exist.
inline bool is_inert_escape(const char* backslash) {
  static constexpr ByteSet kComplete(kInertLetters.substr(1));
  static constexpr ByteSet kFonts("BIRP1234(");
  return backslash[1] == 'f' ? kFonts.holds(backslash[2]) : kComplete.holds(backslash[1]);
}

// Cuts one line after another from a text, for as long as they need no work. It scans a stretch at
// a time, whatever the lines' lengths, and so leaves the text's last few bytes alone.
class PlainLineScan {
 public:
  explicit PlainLineScan(std::string_view text)
      : text_(text),
        stretch_(text.data()),
        end_(text.data() + text.size()),
        stops_(end_ - stretch_ < kStretchBytes + 2 ? 0 : stops_of_stretch()) {}

  // The next line's newline, or null.
  [[gnu::always_inline]] const char* next_end() {
    is_inert_ = true;
    while (true) {
      for (; stops_ == 0; stops_ = stops_of_stretch()) {
        if (end_ - stretch_ < 2 * kStretchBytes + 2) return nullptr;
        stretch_ += kStretchBytes;
      }
      const char* stop = stretch_ + FourChunks::first_match(stops_);
      stops_ &= stops_ - 1;
      if (*stop == '\n') return stop;
      if (is_inert_escape(stop)) continue;
      if (stop[1] == '\\' || needs_work(text_, static_cast<size_t>(stop - text_.data())))
        return nullptr;
      is_inert_ = false;
    }
  }
  // Whether that line has no other escapes.
  bool is_inert() const { return is_inert_; }

 private:
  static constexpr auto kStretchBytes = static_cast<ptrdiff_t>(FourChunks::kBytes);

  [[gnu::always_inline]] FourChunks::Mask stops_of_stretch() const {
    return FourChunks::where(stretch_, [](Chunk c) { return c.any_of<'\n', '\\'>(); });
  }
  static bool needs_work(std::string_view text, size_t backslash);

  std::string_view text_;
  const char* stretch_;
  const char* end_;
  FourChunks::Mask stops_;  // the newlines and backslashes that are left of it
  bool is_inert_ = true;
};

// Where the first line from `from` on starts that has . or ', and then one of these bytes.
// The size of the text if there is none.
size_t find_control_line(std::string_view text, size_t from, const ByteSet& seconds);

// A line is its content, and then perhaps an ending: a comment from \" on, a comment from \# on
// that also joins the next line to it, or a last backslash that only does that.

class State;

// A line, and what was cut off its end.
struct CutLine {
  std::string_view kept;
  size_t comment = std::string_view::npos;  // the index of its backslash
  bool continues = false;                   // on the next line
};

// Takes the ending off a line, and the spaces before a \".
CutLine cut_comment(std::string_view line);

// For the comment whose backslash is at the cursor. Those that head the page go into the tree, and
// any other matters only to messages about style.
void note_comment(State& state, const Line& line);

}  // namespace eqd::roff
