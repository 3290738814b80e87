#include "roff/embedded/equations.h"

#include <utility>

#include "core/text/escape.h"
#include "eqn/parser.h"
#include "roff/expansion/expander.h"
#include "roff/interpreter.h"
#include "roff/messages.h"
#include "roff/requests/request.h"
#include "roff/state.h"
#include "tbl_stub/parser.h"

namespace eqd::roff {
namespace {

constexpr eqn::Box kNoItems;
constexpr eqn::Equation kNoEquation = [] {
  eqn::Equation equation;
  equation.root = &kNoItems;
  return equation;
}();

// Whether a line shows that the .EN before it was forgotten.
bool starts_other_block(std::string_view line, MacroSet set) {
  if (!line.starts_with('.')) return false;
  const std::string_view name = line.substr(1, line.find_first_of(" \t") - 1);
  return name == "EQ" || find_macro(name, set) != Macro::None;
}

// troff reads eqn's output once more, so \\*(xx and \\n(xx are interpolated too.
std::string_view with_late_strings(State& state, const Line& line) {
  const std::string_view text = line.rest();
  ArenaText halved;
  size_t copied = 0;
  for (size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos; at += 2) {
    const bool interpolates = peek(text, at + 1) == '\\' && is_one_of(peek(text, at + 2), "*n") &&
                              is_one_of(peek(text, at + 3), "([");
    if (!interpolates) continue;
    halved.append(state.arena(), slice(text, copied, at));
    copied = at + 1;
  }
  if (copied == 0) return text;
  halved.append(state.arena(), tail(text, copied));
  Line again{halved.view(), 0, line.number};
  return expand(state, again) ? again.text : text;
}

// Equations between delimiters, in text lines, macro arguments and table cells.

}  // namespace

EquationCollector::EquationCollector(State& state)
    : state_(state), parser_(state.context()), marks_(parser_.reads_whole_language()) {}

void EquationCollector::begin(Call& call) {
  is_open_ = true;
  const bool is_delimiter = state_.input().top().kind == FrameKind::Pieces;
  source_ = {{}, call.position, call.line.rest(), is_delimiter};
  text_ = {};
  if (belongs_in_text()) return;
  // The display is one of the lines of a .ce. mandoc ends the request there.
  marks_ ? state_.aligned_lines().count_line() : state_.aligned_lines().end();
  follows_page_break_ = marks_ && before_page_break_ == &state_.tree().last();
  state_.announce(Insertion::Equation, "EQ");
  const bool starts_line = call.position.line > state_.tree().last().position.line;
  node_ = &state_.tree().add(NodeKind::Equation, Macro::None, call.position);
  node_->flags.starts_line = starts_line;
  // If it was the last, requests after it are no part of the .ce. The copy uses up no line.
  AlignedLines next_line = state_.aligned_lines();
  next_line.count_line();
  if (!call.line.at_end() && !marks_) {
    state_.context().report(msg::kSkippedArguments, call.line.position(),
                            {".EQ ", call.line.rest()});
  }
}

// In a table, or where a man(7) macro waits for its next line, .EQ is that line.
bool EquationCollector::belongs_in_text() const {
  if (state_.tables().is_open()) return tbl::holds_equations(state_.context());
  const Node& open = state_.tree().current();
  return marks_ && is_man_macro(open.macro) && !open.is(NodeKind::Body);
}

bool EquationCollector::add_line(const Line& line) {
  if (line.rest().starts_with(".EN")) return false;
  if (marks_ && starts_other_block(line.rest(), state_.macro_set())) {
    report_unclosed();
    return false;
  }
  if (!text_.empty() || (marks_ && line.number > source_.position.line + 1)) {
    text_.append(state_.arena(), "\n");
  }
  text_.append(state_.arena(), marks_ ? with_late_strings(state_, line) : line.rest());
  return true;
}

eqn::Equation& EquationCollector::parse(eqn::EquationSource source) {
  source.scripts_take_whole_words = state_.macro_set() == MacroSet::Ms;
  eqn::Equation& equation = parser_.parse(source);
  equation.index = all_.size();
  state_.tree().document().equations.push_back(state_.arena(), &equation);
  all_.push_back(&equation);
  return equation;
}

std::string_view EquationCollector::parse_to_mark(const eqn::EquationSource& source) {
  return make_equation_mark(state_.arena(), parse(source).index);
}

void EquationCollector::finish() {
  source_.text = text_.view();
  is_open_ = false;
  if (Node* node = std::exchange(node_, nullptr)) {
    node->equation = &kNoEquation;  // in case a limit ends the parse
    node->equation = &parse(source_);
    all_.back()->follows_page_break = follows_page_break_;
    return;
  }
  const Line line{parse_to_mark(source_), 0, source_.position.line};
  if (!all_.back()->empty() && !state_.tables().take_line(line)) interpret_text(state_, line);
}

void EquationCollector::end(Call& call) {
  if (is_open()) {
    finish();
  } else {
    state_.context().report(msg::kBlockNotOpen, call.position, {"EN"});
  }
  if (!call.line.at_end()) {
    state_.context().report(msg::kSkippedArguments, call.line.position(),
                            {"EN ", call.line.rest()});
  }
}

void EquationCollector::report_unclosed() {
  state_.context().report(msg::kBlockNotClosed, source_.position, {"EQ"});
  finish();
}

void EquationCollector::end_input() {
  if (!held_.empty()) release_held_lines();
  if (is_open()) report_unclosed();
}

void EquationCollector::find_displays() {
  if (all_.empty()) return;
  Document& document = state_.tree().document();
  // The macro packages for papers display every .EQ.
  const bool is_manual = !has_foreign_macros_ || document.meta.has_section;
  roff::find_displays(document, all_, is_manual ? Displays::BetweenBreaks : Displays::AllBlocks);
}

size_t EquationCollector::find_delimiter(std::string_view text) const {
  if (state_.tables().is_open() || (is_open() && !source_.is_inline)) return std::string_view::npos;
  return text.find(is_open() ? parser_.delimiters().close : parser_.delimiters().open);
}

void EquationCollector::report_unclosed_delimiter(const Line& line, size_t at) {
  if (!parser_.checks()) return;
  state_.context().report(msg::kUnclosedDelimiter, line.position_of(at), {line.text.substr(at, 1)});
}

// Marks the equations from the cursor on; if there are any, what is before the cursor is dropped.
// Returns how far from the end of the line an unclosed delimiter stands, or 0.
size_t EquationCollector::mark_equations(Line& line, eqn::Delimiters delimiters) {
  Arena& arena = state_.arena();
  const std::string_view text = line.text;
  ArenaText marked;
  size_t copied = line.at;
  size_t open = kNotFound;
  while ((open = eqn::find_opening(text, copied, delimiters.open)) != kNotFound) {
    const size_t close = text.find(delimiters.close, open + 1);
    if (close == kNotFound) break;
    marked.append(arena, slice(text, copied, open));
    marked.append(arena,
                  parse_to_mark({slice(text, open + 1, close), line.position_of(open), "", true}));
    copied = close + 1;
  }
  if (!marked.empty()) {
    marked.append(arena, tail(text, copied));
    line = {marked.view(), 0, line.number};
  }
  return open == kNotFound ? 0 : text.size() - open;
}

void EquationCollector::mark_closed(Line& line, eqn::Delimiters delimiters) {
  const Line original = line;
  if (const size_t unclosed = mark_equations(line, delimiters)) {
    report_unclosed_delimiter(original, original.text.size() - unclosed);
  }
}

// What comes before the cursor stays, for the columns of messages.
void EquationCollector::mark_macro_line(Line& line) {
  Line rest = line;
  mark_closed(rest, parser_.delimiters());
  if (rest.text.data() == line.text.data()) return;
  line.text = state_.arena().join({line.text.substr(0, line.at), rest.rest()});
}

void EquationCollector::mark_cell(Line& cell, std::string_view declared) {
  if (!has_delimiters() && declared.empty()) return;
  if (!tbl::holds_equations(state_.context())) return;
  mark_closed(cell,
              has_delimiters() ? parser_.delimiters() : eqn::Delimiters{declared[0], declared[1]});
}

bool EquationCollector::mark_or_hold(Line& line) {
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
bool EquationCollector::close_held_lines(Line& line) {
  const size_t close = line.text.find(parser_.delimiters().close, line.at);
  if (close == kNotFound) return held_.push_back(line), false;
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
void EquationCollector::release_held_lines() {
  std::vector<Line> lines = std::exchange(held_, {});
  Line& first = lines.front();
  report_unclosed_delimiter(first, first.at);
  before_held_.append(state_.arena(), first.rest());
  first = {std::exchange(before_held_, {}).view(), 0, first.number};
  for (const Line& line : lines) interpret_text(state_, line);
}

}  // namespace eqd::roff
