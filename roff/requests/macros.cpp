// Defining and calling macros.

#include <string>

#include "core/settings/profile.h"
#include "roff/expansion/expression.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

// mandoc's bound on the macro calls that one line of a file may lead to.
constexpr size_t kMaxCallsOnLine = 1000;

// .dei and .ami name their macros through strings.
std::string_view read_macro_name(State& state, Call& call) {
  const Position position = call.line.position();
  const std::string_view name = read_name(state, call.line, call.position).text;
  if (name.empty() || peek(call.name, 2) != 'i') return name;
  const Definition* string = state.definitions().find(name);
  if (string == nullptr) state.context().report(msg::kUndefinedString, position, {name});
  return string == nullptr ? "" : string->text.view();
}

void begin_block(State& state, Call& call, Position arguments, Definition* definition) {
  // The 1 of .de1 only means something to groff.
  const std::string_view request = call.name.substr(0, call.name.find('1'));
  state.scopes().begin_copy({{request, call.position}, definition, read_macro_name(state, call)});
  if (!call.line.at_end()) {
    state.context().report(msg::kExcessArguments, arguments,
                           {".", request, " ... ", call.line.rest()});
  }
}

bool may_call(State& state, const Call& call) {
  if (state.context().names_limits()) {
    if (state.input().depth() <= state.context().limits.macro_depth) return true;
    state.context().diagnostics.report_limit(Limit::MacroDepth, call.position);
  } else {
    if (state.input().count_call() <= kMaxCallsOnLine) return true;
    state.context().report_loss(msg::kInputStack,
                                {call.line.number, state.input().line_end().column});
  }
  return false;
}

// A quotation mark must not end the quoted argument that it is put into.
std::string_view with_named_quotes(State& state, std::string_view text) {
  if (text.find('"') == std::string_view::npos) return text;
  ArenaText named;
  for (size_t at = 0; (at = text.find('"')) != std::string_view::npos; text = tail(text, at + 1)) {
    named.append(state.arena(), text.substr(0, at));
    named.append(state.arena(), "\\(dq");
  }
  named.append(state.arena(), text);
  return named.view();
}

bool check_inside_macro(State& state, const Call& call) {
  if (state.input().in_macro()) return true;
  state.context().report(msg::kRequestOutsideMacro, call.position, {call.name});
  return false;
}

}  // namespace

Then define_macro(State& state, Call& call) {
  const Position arguments = call.line.position();
  const std::string_view name = read_macro_name(state, call);
  if (name.empty()) {
    state.context().report(msg::kEmptyRequest, call.position,
                           {call.name.substr(0, call.name.find('1'))});
    return Then::NextLine;
  }
  Definitions& definitions = state.definitions();
  begin_block(state, call, arguments,
              call.name.starts_with("am") ? &definitions.extend(name, state.macro_set())
                                          : &definitions.define(name, ""));
  return Then::NextLine;
}

Then ignore_block(State& state, Call& call) {
  begin_block(state, call, call.line.position(), nullptr);
  return Then::NextLine;
}

Then end_missing_block(State& state, Call& call) {
  state.context().report(msg::kBlockNotOpen, call.position, {".."});
  return Then::NextLine;
}

bool call_macro(State& state, Call& call, std::string_view body) {
  if (body.empty()) return false;
  if (!body.ends_with('\n') && body.find('\n') == std::string_view::npos) {
    state.input().prefix_next_line(body);
    return false;
  }
  if (!may_call(state, call)) {
    state.input().return_to_file();
    return false;
  }
  state.context().charge_expansion(body.size());

  // Reading an argument may expand the caller's, so the new frame comes last.
  std::vector<std::string_view>& arguments = state.scratch().arguments;
  arguments.clear();
  while (!call.line.at_end()) {
    arguments.push_back(with_named_quotes(state, state.host().read_argument(call.line)));
  }
  state.input().push_macro(body, call.name, arguments);
  return true;
}

Then return_from_macro(State& state, Call& call) {
  if (check_inside_macro(state, call)) state.input().return_from_macro();
  return Then::NextLine;
}

Then shift_arguments(State& state, Call& call) {
  Line& line = call.line;
  const Line argument = line;
  std::optional<int> count = line.at_end() ? 1 : evaluate(state.context(), line, Units::Ignored);
  if (!count) {
    state.context().report(msg::kCountNotNumeric, line.position(), {"shift ", argument.rest()});
    count = 1;
  }
  if (!check_inside_macro(state, call)) return Then::NextLine;
  const bool checks = language_profile(state.context().options).checks_request_arguments;
  const Position position = checks ? argument.position() : line.position();
  if (*count < 0 && checks) {
    state.context().report(msg::kNegativeShift, position, {"shift ", std::to_string(*count)});
  }
  if (*count <= 0) return Then::NextLine;
  const size_t available = state.input().arguments().size();
  if (static_cast<size_t>(*count) > available) {
    state.context().report(msg::kExcessiveShift, position,
                           {std::to_string(*count), ", but max is ", std::to_string(available)});
  }
  state.input().shift_arguments(std::min(static_cast<size_t>(*count), available));
  return Then::NextLine;
}

Then set_input_trap(State& state, Call& call) {
  Line& line = call.line;
  const std::optional<int> lines = evaluate(state.context(), line, Units::Ignored);
  if (!lines) {
    state.context().report(msg::kNotNumeric, call.position, {tail(line.text, 1)});
    return Then::NextLine;
  }
  const std::string_view macro = tail(line.text, skip_blanks(line.text, line.at));
  // DocBook's pages reach into groff's man macros for a break after a heading.
  state.trap().set(*lines, *lines == 1 && macro == "an-trap" ? "br" : macro);
  return Then::NextLine;
}

}  // namespace eqd::roff
