// Reading names, and the requests that bind them to strings and numbers.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "core/text/unicode.h"
#include "roff/expansion/expression.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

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
  const ScannedName name = read_name(state, line, line.position());
  if (name.text.empty() || name.ended_by == '\\' || name.ended_by == '\t') return std::nullopt;
  return name.text;
}

// The requests that measure and change the text of a string.

std::string_view read_string_name(State& state, Call& call) {
  return read_name(state, call.line, call.line.position()).text;
}

// It is about to be copied.
std::string_view value_of(State& state, std::string_view name) {
  const std::string_view text = state.definitions().value(name).value_or("");
  state.context().charge_expansion(text.size());
  return text;
}

int64_t count_characters(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return !is_utf8_continuation(c); });
}

// The index of the character that so many others precede.
size_t index_of(std::string_view text, int64_t characters) {
  size_t at = 0;
  for (; at < text.size() && characters > 0; --characters) at += decode_utf8(tail(text, at)).size;
  return at;
}

void keep_characters(State& state, std::string_view name, std::string_view text, int64_t first,
                     int64_t end) {
  const std::string_view kept = slice(text, index_of(text, first), index_of(text, end));
  state.definitions().define(name, state.arena().copy(kept));
}

}  // namespace

ScannedName read_name(State& state, Line& line, Position position) {
  const size_t start = line.at;
  while (is_name_character(line.next())) ++line.at;
  const std::string_view text = line.next() == '\\' ? read_past_escapes(state, line, start)
                                                    : slice(line.text, start, line.at);
  const ScannedName name{text, is_ascii(line.next()) ? line.next() : '\\', line.at};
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
  const ScannedName name = read_name(state, line, line.position());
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
  if (state.context().repairs("string-alias") && state.definitions().share(name, *alias)) {
    return Then::NextLine;
  }
  state.definitions().define(*alias, state.arena().join({".", name, " \\$@\n"}));
  return Then::NextLine;
}

Then remove_names(State& state, Call& call) {
  while (!call.line.at_end()) {
    const ScannedName name = read_name(state, call.line, call.line.position());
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

// .stringup and .stringdown change each byte, in escapes too.
Then change_case(State& state, Call& call) {
  const std::string_view name = read_string_name(state, call);
  if (name.empty()) return Then::NextLine;
  if (!call.line.at_end()) {
    state.context().report(msg::kExcessArguments, call.line.position(),
                           {call.name, " ... ", call.line.rest()});
  }
  std::string text(value_of(state, name));
  std::ranges::transform(text, text.begin(), call.name == "stringup" ? to_upper : to_lower);
  state.definitions().define(name, state.arena().copy(text));
  return Then::NextLine;
}

// .length register text
Then count_length(State& state, Call& call) {
  const std::string_view name = read_string_name(state, call);
  if (call.line.next() == '"') ++call.line.at;
  if (!name.empty())
    state.registers().set(name, '\0', static_cast<int>(count_characters(call.line.rest())));
  return Then::NextLine;
}

// .substring name first [last]. They count from 0, or from -1 at the end, in either order.
Then keep_substring(State& state, Call& call) {
  const std::string_view name = read_string_name(state, call);
  const std::optional<int> from = evaluate(state.context(), call.line, Units::Ignored);
  if (name.empty() || !from) return Then::NextLine;
  call.line.skip_spaces();
  const int to = evaluate(state.context(), call.line, Units::Ignored).value_or(-1);
  const std::string_view text = value_of(state, name);
  const int64_t size = count_characters(text);
  const int64_t one = *from < 0 ? size + *from : *from;
  const int64_t other = to < 0 ? size + to : to;
  keep_characters(state, name, text, std::min(one, other), std::max(one, other) + 1);
  return Then::NextLine;
}

// .chop takes the last character off, which of a macro is a newline.
Then chop_string(State& state, Call& call) {
  const std::string_view name = read_string_name(state, call);
  const std::string_view text = value_of(state, name);
  if (!text.empty()) keep_characters(state, name, text, 0, count_characters(text) - 1);
  return Then::NextLine;
}

}  // namespace eqd::roff
