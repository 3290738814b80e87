#include "roff/expansion/condition.h"

#include <utility>

#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/expansion/state_registers.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

bool has_character(Line& line) {
  line.skip_spaces();
  if (line.next() == '\t') return ++line.at, false;
  if (line.next() != '\\') {
    line.at += decode_utf8(line.rest()).size;
    return true;
  }
  const Escape escape = scan_escape(line.text, line.at);
  line.at = escape.end;
  if (escape.kind == EscapeKind::Glyph) return find_glyph(escape.argument) != nullptr;
  return escape.kind == EscapeKind::Unicode ||
         (escape.kind == EscapeKind::Numbered && escape.code_point != kNoCodePoint);
}

bool has_name(State& state, Line& line, char kind) {
  line.skip_spaces();
  const Name name = read_name(state, line, line.position());
  if (name.ended_by == '\\' || name.ended_by == '\t') line.at = name.end;
  if (name.text.empty()) return false;
  if (kind == 'r') {
    return state.registers().is_defined(name.text) || built_in_register(state, name.text);
  }
  return state.definitions().find(name.text) != nullptr || state.definitions().value(name.text) ||
         is_standard_macro(state, name.text);
}

bool strings_match(Line& line) {
  const char delimiter = line.next();
  const size_t middle = line.text.find(delimiter, line.at + 1);
  const size_t end =
      middle == std::string_view::npos ? middle : line.text.find(delimiter, middle + 1);
  if (end == std::string_view::npos) {
    line.at = line.text.size();
    return false;
  }
  const size_t start = std::exchange(line.at, end + 1) + 1;
  return slice(line.text, start, middle) == slice(line.text, middle + 1, end);
}

// Nothing if the condition is malformed, which is false with or without a '!'.
std::optional<bool> evaluate_plain(State& state, Line& line) {
  if (line.at_end()) return std::nullopt;
  const char letter = line.next();
  if (is_one_of(letter, "noetv")) return ++line.at, letter == 'n' || letter == 'o';
  if (letter == 'd' || letter == 'r') return ++line.at, has_name(state, line, letter);
  if (letter == 'c') {
    line.at = skip_spaces(line.text, line.at + 1);
    return line.at_end() ? std::nullopt : std::optional(has_character(line));
  }
  const size_t start = line.at;
  if (const std::optional<int> value = evaluate(state.context(), line, Units::Scaled))
    return *value > 0;
  return line.at == start ? std::optional(strings_match(line)) : std::nullopt;
}

// The index past an escape in text that is not expanded yet.
size_t skip_raw_escape(std::string_view text, size_t backslash, int depth = 0) {
  constexpr int kMaxDepth = 32;
  size_t at = backslash + 1;
  while (peek(text, at) == 'E') ++at;
  const char letter = peek(text, at++);
  if (letter == 'n' && is_one_of(peek(text, at), "+-")) ++at;
  char end = '\0';
  if (is_one_of(letter, "wBAhlvoCNZ")) end = peek(text, at++);
  if (letter == '[') end = ']';
  if (is_one_of(letter, "*n$f") && peek(text, at) == '[') end = (++at, ']');
  if (end == '\0') {
    if (is_one_of(letter, "*n$f")) at += peek(text, at) == '(' ? 3 : 1;
    return std::min(letter == '(' ? at + 2 : at, text.size());
  }
  while (at < text.size() && text[at] != end) {
    at = text[at] == '\\' && depth < kMaxDepth ? skip_raw_escape(text, at, depth + 1) : at + 1;
  }
  return std::min(at + 1, text.size());
}

size_t find_raw(std::string_view text, size_t at, char wanted) {
  while (at < text.size() && text[at] != wanted) {
    at = text[at] == '\\' ? skip_raw_escape(text, at) : at + 1;
  }
  return at;
}

// A number or a name runs to the first space outside parentheses, or to a brace.
size_t end_of_raw_word(std::string_view text, size_t at) {
  for (size_t depth = 0; at < text.size() && (text[at] != ' ' || depth > 0);) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth > 0) --depth;
    if (text[at] == '\\' && peek(text, at + 1) == '{') break;
    at = text[at] == '\\' ? skip_raw_escape(text, at) : at + 1;
  }
  return at;
}

std::string_view expanded(State& state, const Line& line, size_t from, size_t to) {
  Line part{line.text.substr(0, to), from, line.number};
  if (part.rest().find('\\') != std::string_view::npos && !expand(state, part)) return "";
  return part.rest();
}

std::optional<bool> raw_strings_match(State& state, Line& line) {
  const size_t start = line.at + 1;
  const size_t middle = find_raw(line.text, start, line.next());
  const size_t end = find_raw(line.text, middle + 1, line.next());
  if (end >= line.text.size()) return std::nullopt;
  line.at = end + 1;
  return expanded(state, line, start, middle) == expanded(state, line, middle + 1, end);
}

}  // namespace

bool evaluate_condition(State& state, Line& line) {
  const bool negated = line.next() == '!';
  if (negated) ++line.at;
  const std::optional<bool> result = evaluate_plain(state, line);
  return result && *result != negated;
}

bool evaluate_raw_condition(State& state, Line& line) {
  const bool negated = line.next() == '!';
  const size_t start = line.at + (negated ? 1 : 0);
  const char first = peek(line.text, start);
  if (is_one_of(first, "noetv")) return evaluate_condition(state, line);
  if (first != '\0' && is_ascii(first) && !is_digit(first) && !is_one_of(first, "\\(+-.|cdr ")) {
    Line comparison{line.text, start, line.number};
    if (const std::optional<bool> match = raw_strings_match(state, comparison)) {
      line.at = comparison.at;
      return *match != negated;
    }
  }

  const size_t word = is_one_of(first, "cdr") ? skip_spaces(line.text, start + 1) : start;
  const size_t end = end_of_raw_word(line.text, word);
  const std::string_view condition = expanded(state, line, line.at, end);
  // Only a comparison whose delimiter came out of an escape reaches past the word.
  const std::string_view rest = tail(line.text, end);
  if (condition.data() != line.rest().data()) {
    line.text = state.arena().join({line.text.substr(0, line.at), condition, rest});
  }
  return evaluate_condition(state, line);
}

}  // namespace eqd::roff
