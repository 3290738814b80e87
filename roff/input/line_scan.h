#pragma once

#include <cstddef>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/scan.h"

// A first look at input lines, which lets most of them pass with no further work.
namespace eqd::roff {

// What one line is, and needs.
struct LineScan {
  size_t size = 0;            // up to the newline
  bool has_work = false;      // a comment, a continuation or something to expand
  bool cuts_unicode = false;  // an escape may take in a non-ASCII character
};

// Looks at the first line of `text`.
LineScan scan_line(std::string_view text);

// Whether it is one of the commonest escapes, which roff leaves as they are. The two bytes after
// the backslash must exist.
inline bool is_inert_escape(const char* backslash) {
  const char letter = backslash[1];
  return letter == 'f' ? is_one_of(backslash[2], "BIRP(") : is_one_of(letter, "-&%e");
}

// Cuts one line after another from a text, for as long as they need no work. It scans a stretch at
// a time, whatever the lines' lengths, and so leaves the text's last few bytes alone.
class PlainLineScan {
 public:
  explicit PlainLineScan(std::string_view text)
      : text_(text), next_stretch_(text.data()), end_(text.data() + text.size()) {}

  // The next line's newline, or null.
  const char* next_end() {
    while (true) {
      for (; stops_ == 0; next_stretch_ += Stretch::kBytes) {
        if (end_ - next_stretch_ < static_cast<ptrdiff_t>(Stretch::kBytes + 2)) return nullptr;
        stops_ = Stretch::where(next_stretch_, [](Chunk c) { return c.any_of<'\n', '\\'>(); });
      }
      const char* stop = next_stretch_ - Stretch::kBytes + Stretch::first_match(stops_);
      stops_ &= stops_ - 1;
      if (*stop == '\n') return stop;
      if (is_inert_escape(stop)) continue;
      if (stop[1] == '\\' || needs_work(text_, static_cast<size_t>(stop - text_.data())))
        return nullptr;
    }
  }

 private:
  static bool needs_work(std::string_view text, size_t backslash);

  std::string_view text_;
  const char* next_stretch_;
  const char* end_;
  Stretch::Mask stops_ = 0;  // the newlines and backslashes that are left of the last stretch
};

// A line, and what was cut off its end.
struct CutLine {
  std::string_view kept;
  size_t comment = std::string_view::npos;  // the index of its backslash
  bool continues = false;                   // on the next line
};

// Takes the comment or the final backslash off a line, and the spaces before a comment.
CutLine cut_comment(std::string_view line);

// The index just past \s with a delimiter other than ', as in \s|+1|; 0 if it is not that.
size_t end_of_odd_size_escape(std::string_view text, size_t backslash);

}  // namespace eqd::roff
