// How a Terminal's field becomes lines.

#include <algorithm>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_term/line_fit.h"
#include "out_term/marks.h"
#include "out_term/terminal.h"

namespace eqd::term {
namespace {

// mandoc prints no more blanks than this in a row.
constexpr size_t kMaxBlanks = 256;

size_t room_between(size_t from, size_t to) { return to > from ? to - from : 0; }

}  // namespace

void Terminal::flush() {
  while (!overrun_.empty()) add_entry(' ');
  size_t blanks = std::max(in_place_ ? 0 : room_between(column_, margins.left), least_blanks_);
  size_t room_in_field = 0;
  LineFit fit;
  for (size_t start = 0;;) {
    room_in_field = room_between(column_ + blanks, margins.right);
    const size_t room =
        field.shares_line ? room_between(column_ + blanks, page_width) : room_in_field;
    fit = fit_line({field_.data() + start, field_.size() - start},
                   {wraps ? room : SIZE_MAX, tabs, breaks_cjk_});
    if (fit.size == 0) break;
    set_line(field_.view().substr(start), fit, blanks + aligning_blanks(fit.width, room));
    start += fit.size;
    if (only_blanks_from(start, fit.width)) break;
    start = skip_spaces(field_.view(), start);
    end_line();
    blanks = field.wraps_past ? margins.right : margins.left;
  }

  field_.clear();
  counted_ = {};
  link_end_ = 0;
  backing_ = {};
  in_place_ = false;
  least_blanks_ = field.gap;
  if (!field.overflows && (!field.shares_line || fit.width + field.gap > room_in_field)) end_line();
}

size_t Terminal::aligning_blanks(size_t width, size_t room) const {
  const bool is_paragraph = wraps && !field.shares_line;
  const Alignment wanted = alignment == Alignment::Left && is_paragraph ? adjustment : alignment;
  if (wanted == Alignment::Left || !wraps) return 0;
  return room_between(width, room) / (wanted == Alignment::Centre ? 2 : 1);
}

bool Terminal::only_blanks_from(size_t start, size_t& width) const {
  size_t with_blanks = width;
  for (const char c : tail(field_.view(), start)) {
    if (c == ' ') {
      ++with_blanks;
    } else if (c == '\t') {
      with_blanks = tabs.next(with_blanks);
    } else if (c != kForcedBreakMark && c != kBreakPointMark) {
      return false;
    }
  }
  if (field.counts_trailing_blanks) width = with_blanks;
  return true;
}

void Terminal::set_line(std::string_view text, const LineFit& fit, size_t blanks) {
  text = text.substr(0, fit.size);
  if (!fit.plain || blanks + fit.width > kMaxBlanks) return set_line_slowly(text, blanks);
  while (!text.empty() && text.back() == ' ') text.remove_suffix(1);
  if (text.empty()) return;
  put(blanks, text, fit.width - std::min(fit.width, fit.size - text.size()));
}

// Blanks wait until a glyph follows, so that no line ends in one.
void Terminal::set_line_slowly(std::string_view text, size_t blanks) {
  size_t width = 0;
  for (size_t at = 0; at < text.size();) {
    size_t end = at + 1;
    if (text[at] == ' ' || text[at] == '\t') {
      const size_t step = text[at] == ' ' ? 1 : tabs.next(width) - width;
      blanks += step;
      width += step;
    } else if (text[at] != kForcedBreakMark && text[at] != kBreakPointMark) {
      constexpr char kEnds[] = {' ', '\t', kForcedBreakMark, kBreakPointMark};
      while (end < text.size() && !is_one_of(text[end], {kEnds, std::size(kEnds)})) ++end;
      const size_t run_width = printed_width(slice(text, at, end));
      put(std::exchange(blanks, 0), slice(text, at, end), run_width);
      width += run_width;
    }
    at = end;
  }
}

void Terminal::advance(size_t blanks) { out_.append(std::min(blanks, kMaxBlanks), ' '); }

}  // namespace eqd::term
