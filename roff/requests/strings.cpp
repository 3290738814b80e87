// The requests that measure and change the text of a string.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/text/unicode.h"
#include "roff/expansion/expression.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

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
