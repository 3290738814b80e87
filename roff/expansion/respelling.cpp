// Escapes that groff can spell in more ways than the writers know.
#include <charconv>

#include "core/text/escape_syntax.h"
#include "core/text/text.h"
#include "roff/dialect.h"
#include "roff/expansion/expression.h"
#include "roff/expansion/interpolation.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

bool may_be_composed_glyph(std::string_view text, size_t backslash) {
  return peek(text, backslash + 2) == 'u' && peek(text, backslash + 7) == '_';
}

// A letter with combining marks, such as \[u0061_0304].
std::optional<Interpolation> spell_composed_glyph(Arena& arena, std::string_view text) {
  constexpr size_t kDigits = 4;
  if (!may_be_composed_glyph(text, 0)) return std::nullopt;
  ArenaText spelled;
  for (size_t at = 3; at + kDigits < text.size(); at += kDigits + 1) {
    const char* end = text.data() + at + kDigits;
    uint32_t code_point = 0;
    if (std::from_chars(end - kDigits, end, code_point, 16).ptr != end) break;
    spelled.append(arena, Spelling(code_point).view());
    if (*end == ']') return Interpolation{at + kDigits + 1, spelled.view()};
    if (*end != '_') break;
  }
  return std::nullopt;
}

// The index just past \s with a delimiter other than ', as in \s|+1|; 0 if it is not that.
size_t end_of_odd_size_escape(std::string_view text, size_t backslash) {
  constexpr size_t kLongestSize = 24;
  size_t at = backslash + 2;
  if (is_one_of(peek(text, at), "+-")) ++at;
  const char delimiter = peek(text, at);
  if (!is_graphic(delimiter) || is_digit(delimiter) || is_one_of(delimiter, "(['\\+-.")) return 0;
  const std::string_view size = tail(text, at + 1).substr(0, kLongestSize);
  const size_t end = size.find(delimiter);
  if (end == std::string_view::npos || end == 0) return 0;
  const bool is_numeric =
      size.substr(0, end).find_first_not_of("0123456789+-*/.()zpsum") == size.npos;
  return is_numeric ? at + end + 2 : 0;
}

// Whether the argument that starts at `at` is one number, and an apostrophe follows.
bool is_plain_length(std::string_view text, size_t at) {
  if (is_one_of(peek(text, at), "+-")) ++at;
  while (is_alnum(peek(text, at)) || peek(text, at) == '.') ++at;
  return peek(text, at) == '\'';
}

// \h with arithmetic in it.
std::optional<Interpolation> simplify_motion(State& state, std::string_view text,
                                             Position position) {
  const Escape escape = scan_escape(text, 0);
  if (escape.kind != EscapeKind::HorizontalMotion) return std::nullopt;
  const std::string_view anchor = escape.argument.starts_with('|') ? "|" : "";
  const std::string_view distance = tail(escape.argument, anchor.size());
  const std::string_view simple =
      simplify_length(state.context(), distance, position, Unit::Em, Sign::OfNumber);
  if (simple.data() == distance.data()) return std::nullopt;
  return Interpolation{escape.end, state.arena().join({"\\h'", anchor, simple, "'"})};
}

std::optional<Interpolation> respell_font(State& state, std::string_view text) {
  const Escape escape = scan_escape(text, 0);
  if (!is_literal_font(escape.argument) || !has_literal_font(state.context()) ||
      state.translations().has_font(escape.argument)) {
    return std::nullopt;
  }
  return Interpolation{escape.end, "\\f(CR"};
}

}  // namespace

bool may_be_respelled(std::string_view text, size_t at) {
  const std::string_view argument = tail(text, at + 2);
  switch (const char letter = text[at + 1]) {
    case 'f': return is_literal_font(argument.substr(0, 1)) || argument.starts_with("[C]");
    case 's': return end_of_odd_size_escape(text, at) != 0;
    case '[': return may_be_composed_glyph(text, at);
    case 'h': return !argument.starts_with('\'') || !is_plain_length(argument, 1);
    case 'o': return true;
    default: return escape_rule(letter).is_delimited() && !argument.starts_with('\'');
  }
}

std::optional<Interpolation> respell(State& state, std::string_view text, size_t letter,
                                     Position position) {
  const Context& context = state.context();
  switch (peek(text, letter)) {
    case '[':
      if (!context.repairs(Repair::ComposedGlyphs)) return std::nullopt;
      return spell_composed_glyph(state.arena(), text);
    case 'f': return respell_font(state, text);
    case 'h': return simplify_motion(state, text, position);
    case 's': {
      const size_t end = end_of_odd_size_escape(text, letter - 1);
      if (end == 0 || !context.repairs(Repair::SizeDelimiter)) return std::nullopt;
      return Interpolation{end, "\\s0"};
    }
    default: return std::nullopt;
  }
}

}  // namespace eqd::roff
