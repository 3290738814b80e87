// Reading names, and the requests that bind them to strings and numbers.

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "roff/expansion/expression.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

bool is_name_character(char c) { return is_graphic(c) && c != '\\'; }

// Goes on with a name that has come to a backslash.
std::string_view read_past_escapes(State& state, Line& line, size_t start) {
  const bool unescapes = language_profile(state.context().options).unescapes_names;
  ArenaText name(slice(line.text, start, line.at));
  while (line.next() == '\\' && (unescapes ? is_escaped_name_character(line.text, line.at)
                                           : peek(line.text, line.at + 1) == '\\')) {
    const size_t kept = line.at + (unescapes ? 1 : 0);
    for (line.at += 2; is_name_character(line.next());) ++line.at;
    name.append(state.arena(), slice(line.text, kept, line.at));
  }
  return name.view();
}

// The first argument of a request, which counts only if a space or the line's end follows.
std::optional<std::string_view> read_whole_name(State& state, Line& line) {
  const Name name = read_name(state, line, line.position());
  if (name.text.empty() || name.ended_by == '\\' || name.ended_by == '\t') return std::nullopt;
  return name.text;
}

}  // namespace

Name read_name(State& state, Line& line, Position position) {
  const size_t start = line.at;
  while (is_name_character(line.next())) ++line.at;
  const std::string_view text = line.next() == '\\' ? read_past_escapes(state, line, start)
                                                    : slice(line.text, start, line.at);
  const Name name{text, is_ascii(line.next()) ? line.next() : '\\', line.at};
  if (line.next() == '\\' && !is_one_of(peek(line.text, line.at + 1), "{}")) {
    const size_t end = scan_escape(line.text, line.at).end;
    const bool is_whole = language_profile(state.context().options).unescapes_names;
    state.context().report(msg::kEscapeInName, position,
                           {name.text, line.rest().substr(0, is_whole ? end - line.at : 2)});
    line.at = end;
  }
  if (name.ended_by == '\t') ++line.at;
  line.skip_spaces();
  return name;
}

std::string_view read_word(Line& line) {
  const std::string_view word = line.rest().substr(0, line.rest().find(' '));
  line.at += word.size();
  line.skip_spaces();
  return word;
}

Then define_string(State& state, Call& call) {
  Line& line = call.line;
  const Name name = read_name(state, line, line.position());
  if (name.text.empty() || name.ended_by == '\\') return Then::NextLine;
  if (name.ended_by == '\t') line.at = name.end;
  if (line.next() == '"') ++line.at;
  Definitions& definitions = state.definitions();
  const bool appends = call.name.starts_with("as");
  if (!appends && line.rest().find("\\\\") == std::string_view::npos) {
    definitions.define(name.text, line.rest());
    return Then::NextLine;
  }
  Definition* old = appends ? definitions.find(name.text) : nullptr;
  const bool keeps_old = old != nullptr && !old->is_standard_macro();
  definitions.append(keeps_old ? *old : definitions.define(name.text, ""), line.rest());
  return Then::NextLine;
}

Then make_alias(State& state, Call& call) {
  const std::optional<std::string_view> alias = read_whole_name(state, call.line);
  if (!alias) return Then::NextLine;
  const std::string_view name = read_name(state, call.line, call.line.position()).text;
  if (name.empty()) return Then::NextLine;
  if (state.context().repairs(Repair::StringAlias) && state.definitions().share(name, *alias)) {
    return Then::NextLine;
  }
  state.definitions().define(*alias, state.arena().join({".", name, " \\$@\n"}));
  return Then::NextLine;
}

Then remove_names(State& state, Call& call) {
  while (!call.line.at_end()) {
    const Name name = read_name(state, call.line, call.line.position());
    state.definitions().remove(name.text);
    if (name.ended_by != ' ') break;
  }
  return Then::NextLine;
}

Then rename_name(State& state, Call& call) {
  const std::optional<std::string_view> from = read_whole_name(state, call.line);
  if (!from) return Then::NextLine;
  const std::string_view to = read_name(state, call.line, call.line.position()).text;
  if (!to.empty()) state.definitions().rename(*from, to, state.macro_set());
  return Then::NextLine;
}

Then set_register(State& state, Call& call) {
  const std::optional<std::string_view> name = read_whole_name(state, call.line);
  if (!name) return Then::NextLine;
  Line line{call.line.rest(), 0, call.line.number};
  const char sign = is_one_of(line.next(), "+-") ? line.next() : '\0';
  if (sign != '\0') line.text.remove_prefix(1);
  const std::optional<int> value = evaluate(state.context(), line, Units::Scaled);
  if (!value) return Then::NextLine;

  state.registers().set(*name, sign, *value);
  line.at = skip_blanks(line.text, line.at);
  if (const std::optional<int> step = evaluate(state.context(), line, Units::Ignored)) {
    state.registers().set_step(*name, *step);
  }
  return Then::NextLine;
}

Then rename_register(State& state, Call& call) {
  const std::string_view from = read_name(state, call.line, call.line.position()).text;
  const std::string_view to = read_name(state, call.line, call.line.position()).text;
  Registers& registers = state.registers();
  if (to.empty() || to == from || !registers.is_defined(from)) return Then::NextLine;
  registers.set(to, '\0', registers.read(from, '\0'));
  registers.remove(from);
  return Then::NextLine;
}

Then remove_register(State& state, Call& call) {
  const std::string_view name = read_name(state, call.line, call.line.position()).text;
  state.registers().remove(name);
  return Then::NextLine;
}

}  // namespace eqd::roff
