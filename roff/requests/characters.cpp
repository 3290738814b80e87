// The requests that change what characters mean.

#include "core/text/escape.h"
#include "core/text/unicode.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

char read_character_argument(State& state, Call& call, char standard) {
  Line& line = call.line;
  if (line.at_end()) return standard;
  const char character = is_ascii(line.next()) ? line.next() : '\\';
  if (++line.at; !line.at_end()) {
    state.context().report(msg::kExcessArguments, line.position(),
                           {call.name, " ... ", line.rest()});
  }
  return character;
}

// One character or escape; nothing, with a message, if the escape is invalid.
std::optional<std::string_view> read_translatable(State& state, Line& line) {
  const size_t start = line.at;
  if (line.next() != '\\') {
    line.at += decode_utf8(line.rest()).size;
    return slice(line.text, start, line.at);
  }
  const Escape escape = scan_escape(line.text, start);
  if (escape.kind == EscapeKind::Invalid) {
    state.context().report(msg::kInvalidEscape, line.position_of(escape.end), {line.rest()});
    return std::nullopt;
  }
  line.at = escape.end;
  return slice(line.text, start, line.at);
}

size_t end_of_definable(const Line& line) {
  if (line.at_end() || !is_ascii(line.next())) return 0;
  if (line.next() != '\\') return line.at + 1;
  const Escape escape = scan_escape(line.text, line.at);
  return escape.kind == EscapeKind::Glyph ? escape.end : 0;
}

size_t count_font_escapes(std::string_view text) {
  size_t count = 0;
  for (size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos;) {
    const Escape escape = scan_escape(text, at);
    if (escape.kind == EscapeKind::Font) ++count;
    at = escape.end;
  }
  return count;
}

}  // namespace

Then set_control_character(State& state, Call& call) {
  state.characters().set_control(read_character_argument(state, call, '.'));
  return Then::NextLine;
}

Then set_escape_character(State& state, Call& call) {
  state.characters().set_escape(read_character_argument(state, call, '\\'));
  return Then::NextLine;
}

Then turn_escapes_off(State& state, Call& call) {
  state.characters().set_escape(std::nullopt);
  if (!call.line.at_end()) {
    state.context().report(msg::kSkippedArguments, call.line.position(), {"eo ", call.line.rest()});
  }
  return Then::NextLine;
}

Then define_character(State& state, Call& call) {
  Line& line = call.line;
  const size_t end = end_of_definable(line);
  if (end == 0 || (end < line.text.size() && line.text[end] != ' ')) {
    state.context().report(msg::kNotACharacter, line.position(), {"char ", line.rest()});
    return Then::NextLine;
  }
  const std::string_view character = slice(line.text, line.at, end);
  line.at = skip_spaces(line.text, end);
  if (line.next() == '"') ++line.at;
  const size_t fonts = count_font_escapes(line.rest());
  if (fonts > 1) state.context().report(msg::kTwoFontEscapes, line.position(), {line.rest()});
  state.translations().set(character,
                           fonts == 0 ? line.rest() : state.arena().join({line.rest(), "\\fP"}));
  return Then::NextLine;
}

Then translate_characters(State& state, Call& call) {
  Line& line = call.line;
  if (line.at_end()) state.context().report(msg::kEmptyRequest, call.position, {"tr"});
  while (!line.at_end()) {
    const Position position = line.position();
    const std::optional<std::string_view> from = read_translatable(state, line);
    if (!from) break;
    if (line.at_end()) state.context().report(msg::kOddTranslation, position, {"tr ", *from});
    const std::optional<std::string_view> to = line.at_end() ? " " : read_translatable(state, line);
    if (!to) break;
    state.translations().set(*from, *to);
  }
  return Then::NextLine;
}

}  // namespace eqd::roff
