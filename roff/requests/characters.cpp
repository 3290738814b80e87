// The requests that change what characters mean.
#include <string_view>

#include "core/memory/names.h"
#include "core/text/escape.h"
#include "core/text/font.h"
#include "core/text/length.h"
#include "core/text/unicode.h"
#include "roff/expansion/expander.h"
#include "roff/language.h"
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

// Other names for fonts, and the macros for literal text of Plan 9 and Research Unix.

// In a macro's name, L is for literal text and F for a file's name.
std::string_view font_escape(char letter) {
  switch (letter) {
    case 'R': return "\\fR";
    case 'I': return "\\fI";
    case 'B': return "\\fB";
    default: return "\\f(CR";
  }
}

// A page does that for terminals, which need no help, and every other output would lose by it.
bool only_drops_fixed_width(std::string_view from, std::string_view to) {
  return from.size() == 2 && from[0] == 'C' && to == (from == "CW" ? "R" : from.substr(1));
}

// Makes a text line of the arguments, in the two fonts by turns.
void set_words(State& state, Line& line, std::string_view fonts, std::string_view between) {
  ArenaText text;
  char last_font = 'R';
  for (size_t index = 0; !line.at_end(); ++index) {
    if (index > 0) text.append(state.arena(), between);
    last_font = fonts[index % 2];
    text.append(state.arena(), font_escape(last_font));
    text.append(state.arena(), state.host().read_argument(line));
  }
  if (text.empty()) return;
  const bool goes_on = text.view().ends_with("\\c");
  const std::string_view words = text.view().substr(0, text.view().size() - (goes_on ? 2 : 0));
  state.input().push_generated(
      state.arena().join({words, last_font == 'R' ? "" : "\\fR", goes_on ? "\\c\n" : "\n"}));
}

// .L words, or .L alone for the next line.
Then set_literal(State& state, Call& call) {
  if (call.line.at_end()) {
    state.input().push_generated(".ft CR\n");
    state.trap().set(1, "ft R");
  }
  set_words(state, call.line, "LL", " ");
  return Then::NextLine;
}

Then alternate_fonts(State& state, Call& call) {
  set_words(state, call.line, call.name, "");
  return Then::NextLine;
}

// .TF word: the items that follow have room for that tag, and no space between them.
Then fit_tags(State& state, Call& call) {
  const std::string_view word = call.line.at_end() ? "" : state.host().read_argument(call.line);
  const int units = measure_width(word) + 2 * kUnitsPerColumn;
  state.input().push_generated(
      state.arena().join({".IP \"\" ", decimal(state.arena(), units), "u\n.PD 0\n"}));
  return Then::NextLine;
}

constexpr Request kLiteralMacros[] = {
    {"L", set_literal},      {"F", set_literal},      {"CW", set_literal},
    {"LR", alternate_fonts}, {"RL", alternate_fonts}, {"LI", alternate_fonts},
    {"IL", alternate_fonts}, {"LB", alternate_fonts}, {"BL", alternate_fonts},
    {"FR", alternate_fonts}, {"RF", alternate_fonts}, {"TF", fit_tags},
};
constexpr NameTable kLiteralMacrosByName(kLiteralMacros);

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

// .ftr name font, and .fp position font. Without a font, the name stands for itself again.
Then translate_font(State& state, Call& call) {
  const std::string_view from = read_word(call.line);
  std::string_view to = read_word(call.line);
  if (from.empty() || !translates_as_groff(state.context())) return Then::NextLine;
  if (to.empty()) to = from;
  if (is_literal_font(to)) to = "CR";
  if (to == "CBI") to = "BI";
  if (only_drops_fixed_width(from, to)) return Then::NextLine;
  // A typesetter's font says nothing to the writers, and the name may.
  if (find_font(to) || to == from) state.translations().set_font(from, to);
  return Then::NextLine;
}

const Request* find_literal_macro(const State& state, std::string_view name) {
  if (state.macro_set() != MacroSet::Man || !has_literal_font(state.context())) return nullptr;
  return kLiteralMacrosByName.find(name);
}

}  // namespace eqd::roff
