#include "roff/embedded/typeset_branches.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "eqn/delimiters.h"
#include "roff/comments.h"
#include "roff/requests/scopes.h"

namespace eqd::roff {
namespace {

constexpr size_t kNone = std::string_view::npos;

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
class Survey {
 public:
  Survey(std::string_view following, eqn::Delimiters delimiters)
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
    if (is_among(name, {"PS", "G1"}) || line.find("\\D'") != kNone) run_.has_picture = true;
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
      if (open != kNone && line.find(delimiters_.close, open + 1) != kNone) {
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

}  // namespace

std::optional<Device> device_of(std::string_view condition) {
  const bool is_negated = condition.starts_with('!');
  const char letter = peek(condition, is_negated ? 1 : 0);
  if (letter != 'n' && letter != 't') return std::nullopt;
  return (letter == 't') != is_negated ? Device::Typesetter : Device::Typewriter;
}

BranchRun survey_branches(std::string_view request, std::string_view condition,
                          std::string_view following, eqn::Delimiters delimiters) {
  return Survey(following, delimiters).run({request, condition});
}

}  // namespace eqd::roff
