#include "roff/input/line_scan.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape_syntax.h"
#include "core/text/scan.h"
#include "roff/expansion/interpolation.h"

namespace eqd::roff {
namespace {

// Among the four bytes after a backslash.
bool has_non_ascii(std::string_view text, size_t backslash) {
  const std::string_view next = tail(text, backslash + 1);
  return next.size() < 4 ? !std::ranges::all_of(next, is_ascii) : !are_four_ascii(next.data());
}

// Notes what the escape at `at` needs, and returns where to go on.
[[gnu::always_inline]] inline size_t pass_escape(std::string_view text, size_t at, LineScan& scan) {
  const char letter = peek(text, at + 1);
  const EscapeRule& rule = escape_rule(letter);
  scan.has_work = scan.has_work || rule.is_for_roff ||
                  (rule.shape > ArgumentShape::TwoCharacters && may_be_respelled(text, at));
  // These often come right before a word, and take in none of it.
  static constexpr ByteSet kBeforeWords("-& \\e%:~|^,/.cs");
  if (!kBeforeWords.holds(letter))
    scan.cuts_unicode |= letter == 'f' ? !is_ascii(peek(text, at + 2)) : has_non_ascii(text, at);
  return at + (letter == '\n' || at + 1 == text.size() ? 1 : 2);
}

}  // namespace

LineScan scan_line(std::string_view text) {
  LineScan scan;
  const char* end = text.data() + text.size();
  const auto stops = [](Chunk chunk) { return chunk.any_of<'\n', '\\'>(); };
  for (const char* at = text.data();;) {
    at = find_byte(at, end, stops);
    scan.size = static_cast<size_t>(at - text.data());
    if (at == end || *at == '\n') return scan;
    at = end - at > 2 && is_inert_escape(at) ? at + 2
                                             : text.data() + pass_escape(text, scan.size, scan);
  }
}

bool PlainLineScan::needs_work(std::string_view text, size_t backslash) {
  LineScan scan;
  pass_escape(text, backslash, scan);
  return scan.has_work || scan.cuts_unicode;
}

size_t find_control_line(std::string_view text, size_t from, const ByteSet& seconds) {
  const auto starts_one = [&](size_t at) {
    return is_one_of(peek(text, at), ".'") && seconds.holds(peek(text, at + 1));
  };
  if (from == 0 && starts_one(0)) return 0;
  from = std::max<size_t>(from, 1);
  const auto newlines = [](Chunk chunk) { return chunk.any_of<'\n'>(); };
  for (; from + Stretch::kBytes < text.size(); from += Stretch::kBytes) {
    for (auto starts = Stretch::where(&text[from - 1], newlines); starts != 0;
         starts &= starts - 1) {
      if (const size_t at = from + Stretch::first_match(starts); starts_one(at)) return at;
    }
  }
  while (from < text.size() && (text[from - 1] != '\n' || !starts_one(from))) ++from;
  return std::min(from, text.size());
}

}  // namespace eqd::roff
