// Where roff must read a page differently because eqn would have seen it first.

#include <algorithm>

#include "eqn/delimiters.h"
#include "eqn/overstrikes.h"
#include "roff/embedded/equations.h"
#include "roff/embedded/typeset_branches.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

constexpr size_t kNone = std::string_view::npos;

// Looks for the rarest letter, since every page with a `.if n` pays for this.
bool has_equation_block(std::string_view page) {
  for (size_t at = 2; (at = page.find('Q', at)) != kNone; ++at) {
    if (page[at - 1] == 'E' && page[at - 2] == '.') return true;
  }
  return false;
}

bool shows_typeset_equations(const Context& context) {
  switch (context.options.format) {
    case Format::Ascii:
    case Format::Utf8:
    case Format::Text:
      if (!context.options.terminal.math_2d) return false;
      break;
    case Format::Markdown:
    case Format::Man:
    case Format::Tree:
    case Format::Lint: return false;
    default: break;
  }
  return context.repairs(Repair::TypesetEquations);
}

}  // namespace

bool Equations::include_characters(std::string_view path) {
  return parser_.include(trim_blanks(path));
}

bool Equations::choose_branch(std::string_view request, std::string_view condition, bool holds) {
  const std::optional<Device> device = device_of(condition);
  if (!device || request == "while") return holds;
  if (!may_choose_branches_) {
    may_choose_branches_ = shows_typeset_equations(state_.context()) &&
                           has_equation_block(state_.tree().document().source);
  }
  if (!*may_choose_branches_) return holds;

  const Frame& frame = state_.input().top();
  const size_t at = std::min(frame.at, frame.source.text.size());
  const bool is_typeset = *device == Device::Typesetter;
  if (frame.serial != branches_.frame || at < branches_.start || at > branches_.end) {
    const BranchRun run =
        survey_branches(request, condition, tail(frame.source.text, at), parser_.delimiters());
    state_.context().charge_expansion(run.size);
    // eqn reads its definitions whatever the condition, and they replace no text.
    if (run.has_block && !run.shows_equation) {
      return holds || (run.first_has_block && request == "if");
    }
    branches_ = {frame.serial, at, at + run.size, run.shows_equation && !run.has_picture};
  }
  return branches_.are_typeset ? is_typeset : holds;
}

void Equations::break_page(Call& /*call*/) {
  const Node& last = state_.tree().last();
  before_page_break_ = &last;
  if (marks_ && last.is(NodeKind::Equation) && !all_.empty() && last.equation == all_.back()) {
    all_.back()->precedes_page_break = true;
  }
}

std::vector<eqn::Span> Equations::equations_in(std::string_view line) const {
  if (is_open_) {
    if (line.starts_with('.') || line.starts_with('\'')) return {};
    return {{0, line.size()}};
  }
  return eqn::find_spans(line, parser_.delimiters().open, parser_.delimiters().close,
                         held_.empty() ? eqn::LineStart::InText : eqn::LineStart::InEquation);
}

CutLine Equations::cut_past_quotes(std::string_view line, const CutLine& cut) const {
  if (!state_.context().repairs(Repair::EquationQuotes)) return cut;
  size_t passed = 0;
  for (const eqn::Span& span : equations_in(line)) {
    const std::string_view text = slice(line, span.start, span.end);
    const size_t comment = eqn::find_comment(text);
    passed = comment == kNone ? span.end : span.start + comment;
    if (comment != kNone) break;
  }
  if (passed <= cut.comment) return cut;
  // The last character, which may be a backslash that continues the line, is looked at again.
  if (passed == line.size() && line.ends_with('\\') && !line.ends_with("\\\\")) --passed;
  const CutLine rest = cut_comment(tail(line, passed));
  return {line.substr(0, passed + rest.kept.size()),
          rest.comment == kNone ? kNone : passed + rest.comment, rest.continues};
}

std::string_view Equations::spell_backspaces(std::string_view line) const {
  if (!marks_ || (!is_open_ && !has_delimiters()) || line.find('\b') == kNone) return line;
  Arena& arena = state_.arena();
  ArenaText spelled;
  size_t copied = 0;
  for (const eqn::Span& span : equations_in(line)) {
    spelled.append(arena, slice(line, copied, span.start));
    spelled.append(arena, eqn::spell_backspaces(arena, slice(line, span.start, span.end)));
    copied = span.end;
  }
  spelled.append(arena, tail(line, copied));
  return spelled.view();
}

}  // namespace eqd::roff
