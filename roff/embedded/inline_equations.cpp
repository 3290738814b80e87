// Equations between delimiters, in text lines, macro arguments and table cells.

#include <utility>

#include "eqn/delimiters.h"
#include "eqn/messages.h"
#include "roff/embedded/equations.h"
#include "roff/interpreter.h"
#include "roff/state.h"
#include "tbl_stub/options.h"

namespace eqd::roff {
namespace {

constexpr size_t kNone = std::string_view::npos;

}  // namespace

void Equations::report_unclosed_delimiter(const Line& line, size_t at) {
  if (!parser_.checks()) return;
  state_.context().report(msg::kUnclosedDelimiter, line.position_of(at), {line.text.substr(at, 1)});
}

// Marks the equations from the cursor on; if there are any, what is before the cursor is dropped.
// Returns how far from the end of the line an unclosed delimiter stands, or 0.
size_t Equations::mark_equations(Line& line, eqn::Delimiters delimiters) {
  Arena& arena = state_.arena();
  const std::string_view text = line.text;
  ArenaText marked;
  size_t copied = line.at;
  size_t open = kNone;
  while ((open = eqn::find_opening(text, copied, delimiters.open)) != kNone) {
    const size_t close = text.find(delimiters.close, open + 1);
    if (close == kNone) break;
    marked.append(arena, slice(text, copied, open));
    marked.append(arena,
                  parse_to_mark({slice(text, open + 1, close), line.position_of(open), "", true}));
    copied = close + 1;
  }
  if (!marked.empty()) {
    marked.append(arena, tail(text, copied));
    line = {marked.view(), 0, line.number};
  }
  return open == kNone ? 0 : text.size() - open;
}

void Equations::mark_closed(Line& line, eqn::Delimiters delimiters) {
  const Line original = line;
  if (const size_t unclosed = mark_equations(line, delimiters)) {
    report_unclosed_delimiter(original, original.text.size() - unclosed);
  }
}

// What comes before the cursor stays, for the columns of messages.
void Equations::mark_macro_line(Line& line) {
  Line rest = line;
  mark_closed(rest, parser_.delimiters());
  if (rest.text.data() == line.text.data()) return;
  line.text = state_.arena().join({line.text.substr(0, line.at), rest.rest()});
}

void Equations::mark_cell(Line& cell, std::string_view declared) {
  if (!has_delimiters() && declared.empty()) return;
  if (!tbl::holds_equations(state_.context())) return;
  mark_closed(cell,
              has_delimiters() ? parser_.delimiters() : eqn::Delimiters{declared[0], declared[1]});
}

bool Equations::mark_or_hold(Line& line) {
  if (!held_.empty() && skip_blanks(line.text, line.at) == line.text.size()) release_held_lines();
  if (!held_.empty() && !close_held_lines(line)) return false;

  const Line original = line;
  const size_t unclosed = mark_equations(line, parser_.delimiters());
  if (unclosed == 0 && before_held_.empty()) return true;
  before_held_.append(state_.arena(), line.rest().substr(0, line.rest().size() - unclosed));
  if (unclosed > 0) {
    held_.emplace_back(original.text, original.text.size() - unclosed, original.number);
    return false;
  }
  line = {std::exchange(before_held_, {}).view(), 0, line.number};
  return true;
}

// Holds the line too, or else ends the equation and moves the cursor past it.
bool Equations::close_held_lines(Line& line) {
  const size_t close = line.text.find(parser_.delimiters().close, line.at);
  if (close == kNone) return held_.push_back(line), false;
  Arena& arena = state_.arena();
  ArenaText source;
  for (const Line& held : held_) {
    source.append(arena, held.rest());
    source.append(arena, "\n");
  }
  source.append(arena, slice(line.text, line.at, close));
  const Position position = held_.front().position();
  held_.clear();
  before_held_.append(arena, parse_to_mark({tail(source.view(), 1), position, "", true}));
  line.at = close + 1;
  return true;
}

// The delimiter was text after all.
void Equations::release_held_lines() {
  std::vector<Line> lines = std::exchange(held_, {});
  Line& first = lines.front();
  report_unclosed_delimiter(first, first.at);
  before_held_.append(state_.arena(), first.rest());
  first = {std::exchange(before_held_, {}).view(), 0, first.number};
  for (const Line& line : lines) interpret_text(state_, line);
}

}  // namespace eqd::roff
