#include "roff/interpreter.h"

#include <string>
#include "core/settings/profile.h"
#include "roff/expansion/expander.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

// What the name on a control line stands for. At most one member is set.
struct Callee {
  const Definition* definition = nullptr;
  const Request* request = nullptr;
  Macro macro = Macro::None;

  bool is_unknown() const {
    return definition != nullptr ? definition->is_stand_in
                                 : request == nullptr && macro == Macro::None;
  }
};

Macro find_standard_macro(const State& state, std::string_view name) {
  const Macro macro = find_macro(name, state.macro_set());
  if (macro != Macro::MR) return macro;
  const Context& context = state.context();
  const bool is_known =
      context.repairs("man-reference") || language_profile(context.options).has_man_reference;
  return is_known ? macro : Macro::None;
}

// Moves past the control character and the blanks after it, if the line has one.
bool take_control_character(State& state, Line& line) {
  const char first = line.next();
  if (first == state.characters().control() || first == '\'') {
    line.at += 1;
  } else if (first == '\\' && peek(line.text, line.at + 1) == '.') {
    line.at += 2;
  } else {
    return false;
  }
  line.at = skip_blanks(line.text, line.at);
  return true;
}

// Interprets a line, or the rest of one after a condition.
class Interpreter {
 public:
  Interpreter(State& state, const Line& line, Expansion escapes)
      : state_(state), line_(line), escapes_(escapes) {}

  void run() {
    while (step() == Then::RestOfLine) {
      // Each step may read all that is left of the line.
      state_.context().charge_expansion(line_.rest().size());
      if (state_.context().diagnostics.wants(msg::kLongLine)) check_line_length(state_, line_);
      // mandoc checks the escapes of the rest again.
      if (state_.context().diagnostics.wants(Level::Unsupported)) escapes_ = Expansion::Pending;
    }
  }

  void finished_text_line() {
    if (state_.fields().are_on()) {
      line_ = {state_.fields().pad(state_.arena(), line_.rest()), 0, line_.number};
    }
    count_for_trap();
    if (!line_.at_end()) state_.aligned_lines().count_line();
    Language& language = state_.language();
    start_line();
    language.text_line(line_);
  }

 private:
  Then step() {
    Scopes& scopes = state_.scopes();
    start_ = line_.at;
    if (escapes_ == Expansion::Pending && !is_raw_conditional() && !expand_line())
      return Then::NextLine;
    const bool is_control = take_control_character(state_, line_);
    if (scopes.copy_block() != nullptr) [[unlikely]] {
      return copy_line(is_control);
    }
    if (!is_control && scopes.in_body() && !scopes.admit(line_, false)) return Then::NextLine;
    if (state_.equations().take_line(whole_line(), is_control)) return Then::NextLine;
    if ((!is_control || line_.at_end()) && state_.tables().take_line(whole_line()))
      return Then::NextLine;
    if (!is_control) return text_line(), Then::NextLine;
    if (is_empty_control_line()) return Then::NextLine;
    return scopes.in_body() ? control_line_in_body() : control_line();
  }

  void count_for_trap() {
    if (const std::optional<std::string_view> macro = state_.trap().count_line()) {
      state_.input().push_generated(state_.arena().join({".", *macro, "\n"}));
    }
  }

  // To groff, a font macro with words gives a text line.
  bool counts_as_text(Macro macro, std::string_view name) const {
    return macro >= Macro::SM && macro <= Macro::RI &&
           skip_spaces(line_.text, line_.at + name.size()) < line_.text.size() &&
           state_.context().repairs("trap-lines");
  }

  Line whole_line() const { return {line_.text, start_, line_.number}; }

  bool expand_line() {
    escapes_ = Expansion::Done;
    const bool copies = state_.scopes().copy_block() != nullptr;
    const char* before = line_.text.data();
    if (!expand(state_, line_, copies ? ExpansionMode::Copy : ExpansionMode::Run)) return false;
    if (!copies && line_.text.data() != before) line_.text = without_newlines(state_, line_.text);
    return true;
  }

  // A conditional request expands only its condition, and leaves the rest for later.
  bool is_raw_conditional() const {
    Line line = line_;
    if (!take_control_character(state_, line) || !state_.scopes().reads_conditions_raw())
      return false;
    if (state_.scopes().copy_block() != nullptr || state_.equations().is_open()) return false;
    const size_t start = line.at;
    while (is_lower(line.next())) ++line.at;
    const std::string_view name = slice(line.text, start, line.at);
    const Request* request = is_one_of(line.next(), " \\") ? find_request(name) : nullptr;
    return request != nullptr && request->kind == RequestKind::Conditional &&
           state_.definitions().find(name) == nullptr;
  }

  bool is_empty_control_line() const {
    if (line_.next() == '"') state_.context().report(msg::kBadComment, line_.position());
    return line_.at_end() || line_.next() == '"';
  }

  // Nearly every name has two letters, and then a space or the line's end.
  std::string_view read_control_name(Line& line) {
    const size_t end = line.at + 2;
    if (end > line.text.size() || !is_alpha(line.text[end - 2]) || !is_alpha(line.text[end - 1]) ||
        (end < line.text.size() && line.text[end] != ' ')) {
      return read_name(state_, line, line_.position_of(start_)).text;
    }
    line.at = skip_spaces(line.text, end);
    return {line.text.data() + end - 2, 2};
  }

  // Reads the name at the cursor. An unknown one is reported once, and then counts as empty.
  Callee read_meaning(Call& call) {
    call.line = line_;
    const std::string_view name = read_control_name(call.line);
    call.name = name;
    if (const Definition* definition = state_.definitions().find(name)) {
      if (definition->is_standard_macro()) return {.macro = definition->standard};
      return {.definition = definition};
    }
    if (const Macro macro = find_standard_macro(state_, name); macro != Macro::None) {
      return {.macro = macro};
    }
    if (const Request* request = find_request(call.name)) return {.request = request};
    if (const Request* request = find_newer_request(state_.context(), name))
      return {.request = request};
    if (const Request* request = find_literal_macro(state_, name)) return {.request = request};
    if (const Request* request = find_paper_request(state_, name)) return {.request = request};
    if (!state_.definitions().value(name)) state_.definitions().define(name, "").is_stand_in = true;
    return {};
  }

  Then copy_line(bool is_control) {
    const CopyBlock& block = *state_.scopes().copy_block();
    if (is_control && is_empty_control_line()) return Then::NextLine;
    if (is_control) {
      Call call{{}, line_.position_of(start_), {}};
      const Callee meaning = read_meaning(call);
      if (!block.end_macro.empty() && call.name == block.end_macro) {
        state_.scopes().end_copy();
        line_.at = start_;
        const bool is_roffs = meaning.definition != nullptr || meaning.request != nullptr;
        return is_roffs ? Then::RestOfLine : Then::NextLine;
      }
      // In mandoc, a string or a macro named "." hides the end of every definition.
      if (call.name == "." &&
          (meaning.request != nullptr || state_.context().repairs("definition-ends"))) {
        return end_copy(call);
      }
    }
    if (block.definition != nullptr) {
      state_.definitions().append(*block.definition, whole_line().rest());
      state_.definitions().append(*block.definition, "\n");
    }
    return Then::NextLine;
  }

  Then end_copy(Call& call) {
    state_.scopes().end_copy();
    if (state_.scopes().in_body()) {
      const size_t arguments = call.line.at;
      state_.scopes().admit(line_, true);
      call.line = {line_.text, std::min(arguments, line_.text.size()), line_.number};
    }
    if (!call.line.at_end()) {
      state_.context().report(msg::kSkippedArguments, call.line.position(),
                              {".. ", call.line.rest()});
    }
    return Then::NextLine;
  }

  Then control_line_in_body() {
    const bool counts = state_.scopes().admit(line_, true);
    const bool at_name = language_profile(state_.context().options).always_points_at_name;
    Call call{{}, line_.position_of(at_name ? line_.at : start_), {}};
    const Callee meaning = read_meaning(call);
    const bool is_conditional =
        meaning.request != nullptr && meaning.request->kind == RequestKind::Conditional;
    if (counts || is_conditional) return carry_out(meaning, call);
    // mandoc ends a .ce at what could be a macro, even where it skips that.
    const bool is_roffs = meaning.definition != nullptr ||
                          (meaning.request != nullptr && call.name != "EQ" && call.name != "TS");
    if (!is_roffs && !state_.scopes().reads_conditions_raw()) state_.aligned_lines().end();
    return Then::NextLine;
  }

  Then control_line() {
    state_.end_preamble();
    Call call{{}, line_.position(), {}};
    const Callee meaning = read_meaning(call);
    return carry_out(meaning, call);
  }

  // Sets a line of the page that only seems to be a control line. Returns whether it is one.
  [[gnu::cold]] bool take_prose() {
    if (start_ != 0 || state_.input().in_macro() || !state_.context().repairs("prose-lines"))
      return false;
    const LineSurroundings around{state_.has_language(), state_.tree().no_fill};
    if (!is_one_of(line_.text[0], ".'") || !is_prose(line_.text, around)) return false;
    state_.context().report(msg::kProseLine, line_.position_of(0), {line_.text});
    line_ = {state_.arena().join({"\\&", line_.text}), 0, line_.number};
    if (!state_.tables().take_line(line_)) text_line();
    return true;
  }

  Then carry_out(const Callee& meaning, Call& call) {
    if (meaning.is_unknown() && take_prose()) return Then::NextLine;
    if (meaning.definition != nullptr) return call_definition(*meaning.definition, call);
    if (state_.tables().take_control_line(meaning.request, meaning.macro, line_, start_))
      return Then::NextLine;
    if (meaning.request == nullptr) return macro_line(meaning.macro, call.name), Then::NextLine;
    const Then then = meaning.request->run(state_, call);
    line_ = call.line;
    return then;
  }

  Then call_definition(const Definition& definition, Call& call) {
    // The macros of papers are definitions, and an equation among their arguments is one word.
    if (state_.macro_set() == MacroSet::Ms) [[unlikely]] {
      state_.equations().mark_arguments(call.line);
    }
    const bool is_called = call_macro(state_, call, definition.text.view());
    if (is_called && definition.standard != Macro::None) [[unlikely]] {
      run_extended_macro(definition.standard);
    }
    return Then::NextLine;
  }

  // A macro of the language that .am has added to runs as if the added lines began with a call
  // of it: it gets their arguments, each in quotes.
  void run_extended_macro(Macro macro) {
    const std::string_view name = macro_name(macro);
    line_ = {state_.arena().join({".", name, " \\$@"}), 1, line_.number};
    if (!expand_line() || state_.tables().take_control_line(nullptr, macro, line_, 0)) return;
    macro_line(macro, name);
  }

  void macro_line(Macro macro, std::string_view name) {
    state_.aligned_lines().end();
    if (macro == Macro::Dd) state_.note_title(MacroSet::Mdoc);
    if (macro == Macro::TH) state_.note_title(MacroSet::Man);
    const bool is_mdoc = state_.language_is(MacroSet::Mdoc);
    const bool is_known = macro != Macro::None && is_mdoc_macro(macro) == is_mdoc;
    if (!is_known) {
      report_unknown(name);
      state_.equations().note_foreign_macro();
    }
    state_.equations().mark_arguments(line_);
    if (!is_known) return;
    if (state_.trap().is_set() && counts_as_text(macro, name)) count_for_trap();
    start_line();
    state_.language().macro_line(macro, line_.position(),
                                 {line_.text, line_.at + name.size(), line_.number});
  }

  // A name that has lost its backslashes is quoted without them, and blanks fill its place.
  void report_unknown(std::string_view name) {
    size_t end = line_.at;
    if (language_profile(state_.context().options).unescapes_names) {
      for (size_t count = 0; count < name.size(); ++count)
        end += peek(line_.text, end) == '\\' ? 2U : 1U;
    } else {
      end += name.size();
    }
    const std::string blanks(end - line_.at - name.size(), ' ');
    state_.context().report(
        msg::kUnknownMacro, line_.position(),
        {line_.text.substr(line_.at - 1, 1), name, blanks, tail(line_.text, end)});
  }

  // Text after an inline equation goes on with the equation's line.
  void start_line() {
    const Node& last = state_.tree().last();
    if (!last.is(NodeKind::Equation) || line_.number > last.position.line)
      state_.tree().starts_line = true;
  }

  void text_line() {
    if (state_.equations().mark_text_line(line_)) finished_text_line();
  }

  State& state_;
  Line line_;
  size_t start_ = 0;  // of the part of the line that is being interpreted
  Expansion escapes_;
};

}  // namespace

bool is_standard_macro(const State& state, std::string_view name) {
  return find_standard_macro(state, name) != Macro::None;
}

void check_line_length(State& state, const Line& line) {
  constexpr size_t kLongest = 80;
  const std::string_view text = line.rest();
  if (state.input().line_end().column <= kLongest || state.input().top().kind != FrameKind::File)
    return;
  if (state.tree().no_fill || state.tables().is_open() || state.equations().is_open()) return;
  if (text.find(' ') >= kLongest || is_one_of(text[0], " \\") ||
      text[0] == state.characters().control())
    return;
  state.context().report(msg::kLongLine, {line.number, state.input().line_end().column - 1},
                         {text.substr(0, 20), "..."});
}

void interpret(State& state, const Line& line, Expansion escapes) {
  if (state.scopes().is_skipping()) return state.scopes().skip(line.text);
  Interpreter(state, line, escapes).run();
}

void interpret_text(State& state, const Line& line) {
  Interpreter(state, line, Expansion::Done).finished_text_line();
}

}  // namespace eqd::roff
