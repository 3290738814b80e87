#include "roff/embedded/equations.h"

#include <utility>

#include "core/text/equation_mark.h"
#include "roff/embedded/displays.h"
#include "roff/expansion/expander.h"
#include "roff/interpreter.h"
#include "roff/messages.h"
#include "roff/requests/request.h"
#include "tbl_stub/options.h"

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

}  // namespace

Equations::Equations(State& state)
    : state_(state), parser_(state.context()), marks_(parser_.reads_whole_language()) {}

void Equations::begin(Call& call) {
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
bool Equations::belongs_in_text() const {
  if (state_.tables().is_open()) return tbl::holds_equations(state_.context());
  const Node& open = state_.tree().current();
  return marks_ && is_man_macro(open.macro) && !open.is(NodeKind::Body);
}

bool Equations::add_line(const Line& line) {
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

eqn::Equation& Equations::parse(eqn::Source source) {
  source.is_in_paper = state_.macro_set() == MacroSet::Ms;
  eqn::Equation& equation = parser_.parse(source);
  equation.index = all_.size();
  state_.tree().document().equations.push_back(state_.arena(), &equation);
  all_.push_back(&equation);
  return equation;
}

std::string_view Equations::parse_to_mark(const eqn::Source& source) {
  return make_equation_mark(state_.arena(), parse(source).index);
}

void Equations::finish() {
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

void Equations::end(Call& call) {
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

void Equations::report_unclosed() {
  state_.context().report(msg::kBlockNotClosed, source_.position, {"EQ"});
  finish();
}

void Equations::end_input() {
  if (!held_.empty()) release_held_lines();
  if (is_open()) report_unclosed();
}

void Equations::find_displays() {
  if (all_.empty()) return;
  Document& document = state_.tree().document();
  // The macro packages for papers display every .EQ.
  const bool is_manual = !has_foreign_macros_ || document.meta.has_section;
  roff::find_displays(document, all_, is_manual ? Displays::BetweenBreaks : Displays::AllBlocks);
}

size_t Equations::find_delimiter(std::string_view text) const {
  if (state_.tables().is_open() || (is_open() && !source_.is_inline)) return std::string_view::npos;
  return text.find(is_open() ? parser_.delimiters().close : parser_.delimiters().open);
}

}  // namespace eqd::roff
