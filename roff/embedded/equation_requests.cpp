#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/text/ascii.h"
#include "eqn/characters.h"
#include "eqn/parser.h"
#include "roff/embedded/equations.h"
#include "roff/input/lines.h"
#include "roff/requests/request.h"
#include "roff/requests/scopes.h"

// Where roff must read a page differently because eqn would have seen it first. Above all, pages
// keep an equation under `.if t`, next to a typewriter's version under `.if n`.
namespace eqd::roff {
namespace {

// The device that a branch is meant for.
enum class Device : uint8_t { Typewriter, Typesetter };

// Nothing unless the condition that starts the text is n, t, !n or !t.
std::optional<Device> device_of(std::string_view condition) {
  const bool is_negated = condition.starts_with('!');
  const char letter = peek(condition, is_negated ? 1 : 0);
  if (letter != 'n' && letter != 't') return std::nullopt;
  return (letter == 't') != is_negated ? Device::Typesetter : Device::Typewriter;
}

// What the typesetter's branches hold, in a run of such conditionals that follow each other.
struct BranchRun {
  bool shows_equation = false;
  bool has_picture = false;  // which only troff could draw
  bool has_block = false;    // an .EQ, if only one that defines things
  bool first_has_block = false;
  size_t size = 0;  // of the part of the following lines that is in the run
};

std::string_view first_word(std::string_view text) {
  text = tail(text, skip_blanks(text, 0));
  return text.substr(0, text.find_first_of(" \t\\"));
}

// A control line, cut after its name.
struct Control {
  std::string_view name;
  std::string_view rest;
};

std::optional<Control> read_control(std::string_view line) {
  if (!is_one_of(peek(line, 0), ".'")) return std::nullopt;
  const size_t start = skip_blanks(line, 1);
  const std::string_view name = first_word(tail(line, start));
  return Control{name, tail(line, skip_blanks(line, start + name.size()))};
}

// Reads ahead through a run of conditionals, and carries none of it out.
class BranchSurvey {
 public:
  BranchSurvey(std::string_view following, eqn::Delimiters delimiters)
      : following_(following), delimiters_(delimiters) {}

  BranchRun run(Control first) {
    bool goes_on = read_conditional(first);
    run_.first_has_block = run_.has_block;
    while (goes_on) {
      run_.size = at_;
      std::optional<Control> control = read_control(next_line());
      while (control && only_makes_room(*control)) control = read_control(next_line());
      goes_on = control && read_conditional(*control);
    }
    return run_;
  }

 private:
  static bool only_makes_room(const Control& control) {
    if (control.name.empty()) return !control.rest.starts_with("\\}");
    return is_among(control.name, {"br", "sp", "ce", "ti", "in", "ne", "nf", "fi"});
  }

  std::string_view next_line() {
    const size_t end = std::min(following_.find('\n', at_), following_.size());
    const std::string_view line = slice(following_, at_, end);
    at_ = std::min(end + 1, following_.size());
    return line;
  }

  // Returns false if it is no part of the run.
  bool read_conditional(const Control& control) {
    const std::optional<Device> device = control.name == "el" ? else_device_
                                         : is_among(control.name, {"if", "ie"})
                                             ? device_of(control.rest)
                                             : std::nullopt;
    if (!device) return false;
    const bool is_typeset = *device == Device::Typesetter;
    if (control.name == "el") else_device_.reset();
    if (control.name == "ie") else_device_ = is_typeset ? Device::Typewriter : Device::Typesetter;

    const size_t condition = control.name == "el" ? 0 : control.rest.starts_with('!') ? 2 : 1;
    read_branch(tail(control.rest, skip_blanks(control.rest, condition)), *device);
    return true;
  }

  // A branch is the rest of the request's line, the next line if there is no rest, or its braces.
  void read_branch(std::string_view line, Device device) {
    if (line.empty()) line = next_line();
    for (ptrdiff_t depth = 0;; line = next_line()) {
      const CutLine cut = cut_comment(line);
      depth += brace_balance(cut.kept);
      if (line.starts_with("\\{")) line = trim_blanks(tail(line, 2));
      if (device == Device::Typesetter) note(line);
      if ((depth <= 0 && !cut.continues) || at_ == following_.size()) return;
    }
  }

  void note(std::string_view line) {
    const std::string_view name = read_control(line).value_or(Control{}).name;
    if (is_among(name, {"PS", "G1"}) || line.find("\\D'") != kNotFound) run_.has_picture = true;
    if (name == "EQ" || name == "EN") {
      in_block_ = name == "EQ";
      run_.has_block = true;
    } else if (in_block_) {
      const std::string_view word = first_word(line);
      const bool is_statement =
          word.ends_with("define") || is_among(word, {"delim", "gsize", "gfont", "undef", "set"});
      if (!is_statement && !trim_blanks(line).empty()) run_.shows_equation = true;
    } else if (delimiters_.open != '\0') {
      const size_t open = eqn::find_opening(line, 0, delimiters_.open);
      if (open != kNotFound && line.find(delimiters_.close, open + 1) != kNotFound) {
        run_.shows_equation = true;
      }
    }
  }

  std::string_view following_;
  eqn::Delimiters delimiters_;
  size_t at_ = 0;
  std::optional<Device> else_device_;
  bool in_block_ = false;
  BranchRun run_;
};

// Looks for the rarest letter, since every page with a `.if n` pays for this.
bool has_equation_block(std::string_view page) {
  for (size_t at = 2; (at = page.find('Q', at)) != kNotFound; ++at) {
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
  return context.repairs("typeset-equations");
}

}  // namespace

bool EquationCollector::include_characters(std::string_view path) {
  return parser_.include(trim_blanks(path));
}

bool EquationCollector::choose_branch(std::string_view request, std::string_view condition,
                                      bool holds) {
  const std::optional<Device> device = device_of(condition);
  if (!device || request == "while") return holds;
  if (!may_choose_branches_) {
    may_choose_branches_ = shows_typeset_equations(state_.context()) &&
                           has_equation_block(state_.tree().document().source);
  }
  if (!*may_choose_branches_) return holds;

  const InputFrame& frame = state_.input().top();
  const size_t at = std::min(frame.at, frame.source.text.size());
  const bool is_typeset = *device == Device::Typesetter;
  if (frame.serial != branches_.frame || at < branches_.start || at > branches_.end) {
    const BranchRun run =
        BranchSurvey(tail(frame.source.text, at), parser_.delimiters()).run({request, condition});
    state_.context().charge_expansion(run.size);
    // eqn reads its definitions whatever the condition, and they replace no text.
    if (run.has_block && !run.shows_equation) {
      return holds || (run.first_has_block && request == "if");
    }
    branches_ = {frame.serial, at, at + run.size, run.shows_equation && !run.has_picture};
  }
  return branches_.are_typeset ? is_typeset : holds;
}

void EquationCollector::break_page(Call& /*call*/) {
  const Node& last = state_.tree().last();
  before_page_break_ = &last;
  if (marks_ && last.is(NodeKind::Equation) && !all_.empty() && last.equation == all_.back()) {
    all_.back()->precedes_page_break = true;
  }
}

std::vector<eqn::DelimitedText> EquationCollector::equations_in(std::string_view line) const {
  if (is_open_) {
    if (line.starts_with('.') || line.starts_with('\'')) return {};
    return {{0, line.size()}};
  }
  return eqn::find_spans(line, parser_.delimiters().open, parser_.delimiters().close,
                         held_.empty() ? eqn::LineStart::InText : eqn::LineStart::InEquation);
}

CutLine EquationCollector::cut_past_quotes(std::string_view line, const CutLine& cut) const {
  if (!state_.context().repairs("equation-quotes")) return cut;
  size_t passed = 0;
  for (const eqn::DelimitedText& span : equations_in(line)) {
    const std::string_view text = slice(line, span.start, span.end);
    const size_t comment = eqn::find_comment(text);
    passed = comment == kNotFound ? span.end : span.start + comment;
    if (comment != kNotFound) break;
  }
  if (passed <= cut.comment) return cut;
  // The last character, which may be a backslash that continues the line, is looked at again.
  if (passed == line.size() && line.ends_with('\\') && !line.ends_with("\\\\")) --passed;
  const CutLine rest = cut_comment(tail(line, passed));
  return {line.substr(0, passed + rest.kept.size()),
          rest.comment == kNotFound ? kNotFound : passed + rest.comment, rest.continues};
}

std::string_view EquationCollector::spell_backspaces(std::string_view line) const {
  if (!marks_ || (!is_open_ && !has_delimiters()) || line.find('\b') == kNotFound) return line;
  Arena& arena = state_.arena();
  ArenaText spelled;
  size_t copied = 0;
  for (const eqn::DelimitedText& span : equations_in(line)) {
    spelled.append(arena, slice(line, copied, span.start));
    spelled.append(arena, eqn::spell_backspaces(arena, slice(line, span.start, span.end)));
    copied = span.end;
  }
  spelled.append(arena, tail(line, copied));
  return spelled.view();
}

}  // namespace eqd::roff
