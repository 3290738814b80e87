#include "roff/interpreter.h"

#include "core/text/scan.h"
#include "roff/expansion/expander.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

// What the name on a control line stands for. At most one member is set.
struct Meaning {
  const Definition* definition = nullptr;
  const Request* request = nullptr;
  Macro macro = Macro::None;
};

Macro find_standard_macro(const State& state, std::string_view name) {
  const Macro macro = find_macro(name, state.macro_set());
  return macro == Macro::MR && !state.context.repairs(Repair::ManReference) ? Macro::None : macro;
}

// Moves past the control character and the blanks after it, if the line has one.
bool take_control_character(const State& state, Line& line) {
  const char first = line.next();
  if (first == state.control || first == '\'') {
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
  Interpreter(State& state, const Line& line, Escapes escapes)
      : state_(state), line_(line), escapes_(escapes) {}

  void run() {
    while (step() == Then::RestOfLine) {
      // Each step may read all that is left of the line.
      state_.context.charge_expansion(line_.rest().size());
      if (state_.context.diagnostics.wants(msg::kLongLine)) check_line_length(state_, line_);
      // mandoc checks the escapes of the rest again.
      if (state_.context.diagnostics.wants(Level::Unsupported)) escapes_ = Escapes::Pending;
    }
  }

  void finished_text_line() {
    if (state_.fields.delimiter != '\0') {
      line_ = {pad_fields(state_.context.arena, state_.fields, line_.rest()), 0, line_.number};
    }
    if (state_.trap.lines == 1) {
      state_.input.push_generated(state_.context.arena.join({".", state_.trap.macro, "\n"}));
    }
    if (state_.trap.lines > 0) --state_.trap.lines;
    if (state_.aligned.node != nullptr && !line_.at_end() && state_.aligned.lines-- < 1) {
      state_.end_aligned_lines();
    }
    Language& language = state_.language();
    start_line();
    language.text_line(line_);
  }

 private:
  Then step() {
    Scopes& scopes = state_.scopes;
    state_.line_start = line_.at;
    if (escapes_ == Escapes::Pending && !is_raw_conditional() && !expand_line())
      return Then::NextLine;
    const bool is_control = take_control_character(state_, line_);
    if (scopes.copy) [[unlikely]] {
      return copy_line(is_control);
    }
    if (!is_control && !scopes.branches.empty() && !close_branches(state_, line_))
      return Then::NextLine;
    if (state_.equations.take_line(whole_line(), is_control)) return Then::NextLine;
    if ((!is_control || line_.at_end()) && state_.tables.take_line(whole_line()))
      return Then::NextLine;
    if (!is_control) return text_line(), Then::NextLine;
    if (is_empty_control_line()) return Then::NextLine;
    return scopes.branches.empty() ? control_line() : control_line_in_branch();
  }

  Line whole_line() const { return {line_.text, state_.line_start, line_.number}; }

  bool expand_line() {
    escapes_ = Escapes::Done;
    const bool copies = state_.scopes.copy.has_value();
    const char* before = line_.text.data();
    if (!expand(state_, line_, copies ? Mode::Copy : Mode::Run)) return false;
    if (!copies && line_.text.data() != before) line_.text = without_newlines(state_, line_.text);
    return true;
  }

  // A conditional request expands only its condition, and leaves the rest for later.
  bool is_raw_conditional() const {
    Line line = line_;
    if (!take_control_character(state_, line) || !reads_conditions_raw(state_)) return false;
    if (state_.scopes.copy || state_.equations.is_open()) return false;
    const size_t start = line.at;
    while (is_lower(line.next())) ++line.at;
    const std::string_view name = slice(line.text, start, line.at);
    const Request* request = is_one_of(line.next(), " \\") ? find_request(name) : nullptr;
    return request != nullptr && request->kind == RequestKind::Conditional &&
           state_.definitions.find(name) == nullptr;
  }

  bool is_empty_control_line() const {
    if (line_.next() == '"') state_.context.report(msg::kBadComment, line_.position());
    return line_.at_end() || line_.next() == '"';
  }

  // Nearly every name has two letters, and then a space or the line's end.
  std::string_view read_control_name(Line& line) {
    const size_t end = line.at + 2;
    if (end > line.text.size() || !is_alpha(line.text[end - 2]) || !is_alpha(line.text[end - 1]) ||
        (end < line.text.size() && line.text[end] != ' ')) {
      return read_name(state_, line, line_.position_of(state_.line_start)).text;
    }
    line.at = skip_spaces(line.text, end);
    return {line.text.data() + end - 2, 2};
  }

  // Reads the name at the cursor. An unknown one is reported once, and then counts as empty.
  Meaning read_meaning(Call& call) {
    call.line = line_;
    const std::string_view name = read_control_name(call.line);
    call.name = name;
    if (const Definition* definition = state_.definitions.find(name)) {
      if (definition->standard != Macro::None) return {.macro = definition->standard};
      return {.definition = definition};
    }
    if (const Macro macro = find_standard_macro(state_, name); macro != Macro::None) {
      return {.macro = macro};
    }
    if (const Request* request = find_request(call.name)) return {.request = request};
    if (!state_.definitions.value(call.name)) state_.definitions.define(call.name, "");
    return {};
  }

  Then copy_line(bool is_control) {
    CopyBlock& block = *state_.scopes.copy;
    if (is_control && is_empty_control_line()) return Then::NextLine;
    if (is_control) {
      Call call{{}, line_.position_of(state_.line_start), {}};
      const Meaning meaning = read_meaning(call);
      if (!block.end_macro.empty() && call.name == block.end_macro) {
        state_.scopes.copy.reset();
        close_line_branches(state_);
        line_.at = state_.line_start;
        const bool is_roffs = meaning.definition != nullptr || meaning.request != nullptr;
        return is_roffs ? Then::RestOfLine : Then::NextLine;
      }
      if (meaning.request != nullptr && call.name == ".") return end_copy(call);
    }
    if (block.definition != nullptr) {
      state_.definitions.append(*block.definition, whole_line().rest());
      state_.definitions.append(*block.definition, "\n");
    }
    return Then::NextLine;
  }

  Then end_copy(Call& call) {
    state_.scopes.copy.reset();
    if (!state_.scopes.branches.empty()) {
      const size_t arguments = call.line.at;
      close_branches(state_, line_);
      call.line = {line_.text, std::min(arguments, line_.text.size()), line_.number};
    }
    if (!call.line.at_end()) {
      state_.context.report(msg::kSkippedArguments, call.line.position(),
                            {".. ", call.line.rest()});
    }
    return Then::NextLine;
  }

  Then control_line_in_branch() {
    const bool taken = close_branches(state_, line_);
    Call call{{}, line_.position_of(state_.line_start), {}};
    const Meaning meaning = read_meaning(call);
    const bool is_conditional =
        meaning.request != nullptr && meaning.request->kind == RequestKind::Conditional;
    if (!taken && !is_conditional) return Then::NextLine;
    return carry_out(meaning, call);
  }

  Then control_line() {
    state_.keeps_comments = false;
    Call call{{}, line_.position(), {}};
    const Meaning meaning = read_meaning(call);
    return carry_out(meaning, call);
  }

  Then carry_out(const Meaning& meaning, Call& call) {
    if (meaning.definition != nullptr) {
      call_macro(state_, call, meaning.definition->text.view());
      return Then::NextLine;
    }
    if (state_.tables.take_control_line(meaning.request, meaning.macro, line_))
      return Then::NextLine;
    if (meaning.request == nullptr) return macro_line(meaning.macro, call.name), Then::NextLine;
    const Then then = meaning.request->run(state_, call);
    line_ = call.line;
    return then;
  }

  void macro_line(Macro macro, std::string_view name) {
    state_.end_aligned_lines();
    if (macro == Macro::Dd || macro == Macro::TH) choose_language(macro);
    const bool is_mdoc = state_.language_is(MacroSet::Mdoc);
    const bool is_known = macro != Macro::None && is_mdoc_macro(macro) == is_mdoc;
    if (!is_known) {
      state_.context.report(msg::kUnknownMacro, line_.position(), {tail(line_.text, line_.at - 1)});
      state_.equations.note_foreign_macro();
    }
    state_.equations.mark_arguments(line_);
    if (!is_known) return;
    start_line();
    state_.language().macro_line(macro, line_.position(),
                                 {line_.text, line_.at + name.size(), line_.number});
  }

  void choose_language(Macro title) {
    const MacroSet set = title == Macro::Dd ? MacroSet::Mdoc : MacroSet::Man;
    state_.definitions.remove_standard_names(set);
    if (state_.macro_set() == MacroSet::Unknown) state_.tree.document().macro_set = set;
  }

  // Text after an inline equation goes on with the equation's line.
  void start_line() {
    const Node& last = state_.tree.last();
    if (!last.is(NodeKind::Equation) || line_.number > last.position.line)
      state_.tree.starts_line = true;
  }

  void text_line() {
    if (state_.equations.mark_text_line(line_)) finished_text_line();
  }

  State& state_;
  Line line_;
  Escapes escapes_;
};

}  // namespace

bool is_standard_macro(const State& state, std::string_view name) {
  return find_standard_macro(state, name) != Macro::None;
}

void check_line_length(State& state, const Line& line) {
  constexpr size_t kLongest = 80;
  const std::string_view text = line.rest();
  if (state.line_end.column <= kLongest || state.input.top().kind != FrameKind::File) return;
  if (state.tree.no_fill || state.tables.is_open() || state.equations.is_open()) return;
  if (text.find(' ') >= kLongest || is_one_of(text[0], " \\") || text[0] == state.control) return;
  state.context.report(msg::kLongLine, {line.number, state.line_end.column - 1},
                       {text.substr(0, 20), "..."});
}

void interpret(State& state, const Line& line, Escapes escapes) {
  if (state.scopes.skipped_braces > 0) return skip_branch_text(state, line.text);
  Interpreter(state, line, escapes).run();
}

void interpret_text(State& state, const Line& line) {
  Interpreter(state, line, Escapes::Done).finished_text_line();
}

}  // namespace eqd::roff
