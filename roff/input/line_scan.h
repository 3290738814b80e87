#pragma once

#include <cstddef>
#include <string_view>
#include "core/text/scan.h"

// A first look at input lines, which lets most of them pass with no further work.
namespace eqd::roff {

// What one line is, and needs.
struct LineScan {
  size_t size = 0;            // up to the newline
  bool has_work = false;      // a comment, a continuation or something to expand
  bool cuts_unicode = false;  // an escape may take in a non-ASCII character
};

// The parts of scan_line(): for a line that is long or has an escape, and for the end of a text.
LineScan scan_escapes(std::string_view text, Stretch::Mask stops);
LineScan scan_to_end(std::string_view text, size_t at, LineScan scan);

inline Stretch::Mask line_stops(const char* bytes) {
  return Stretch::load(bytes).where([](Chunk chunk) { return chunk.any_of<'\n', '\\'>(); });
}

// Looks at the first line of `text`.
inline LineScan scan_line(std::string_view text) {
  if (text.size() < Stretch::kBytes) return scan_to_end(text, 0, {});
  const Stretch::Mask stops = line_stops(text.data());
  if (stops != 0 && text[Stretch::first_match(stops)] == '\n') return {Stretch::first_match(stops)};
  return scan_escapes(text, stops);
}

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
