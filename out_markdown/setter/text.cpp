// Roff text as prose, which is all ASCII, or as code.
#include <algorithm>
#include <array>
#include <string>

#include "core/text/ascii.h"
#include "core/text/glyph_names.h"
#include "core/text/unicode.h"
#include "out_markdown/setter/line.h"

namespace eqd::markdown {
namespace {

// Those that need no thought, wherever they stand.
constexpr auto kIsPlain = [] {
  std::array<bool, 256> table{};
  for (char c = ' '; c <= '~'; ++c) {
    table[static_cast<unsigned char>(c)] = !is_one_of(c, "\\*_`[]<>|&#+-=~.()");
  }
  return table;
}();

// Past the start of a line, only these need any.
constexpr auto kNeedsThought = [](Chunk chunk) {
  return chunk.below(' ') |
         chunk.any_of<'\\', '*', '_', '`', '[', ']', '<', '>', '|', '&', '(', '\x7f'>();
};

constexpr char kLineStart = '\n';
constexpr char kNoText = '\0';
constexpr std::string_view kDeviceName = " markdown";  // mandoc sets it as a word of its own
constexpr std::string_view kNoLikeness = "<?>";

// mandoc has a likeness only for characters that have a name.
std::string_view likeness_by_name(char32_t character) {
  const Glyph* glyph = std::ranges::find(kGlyphs, character, &Glyph::code_point);
  return glyph == std::end(kGlyphs) ? kNoLikeness : glyph->ascii;
}

std::string_view stars_of(Font font) {
  if (is_bold(font)) return is_italic(font) ? "***" : "**";
  return is_italic(font) ? "*" : "";
}

// `text` starts with '&'.
bool starts_entity(std::string_view text) {
  size_t end = peek(text, 1) == '#' ? 2 : 1;
  while (is_alnum(peek(text, end))) ++end;
  return end > 2 && peek(text, end) == ';';
}

}  // namespace

// Adds what needs no thought, which is most often all, and returns the rest.
[[gnu::always_inline]] inline std::string_view LineSpeller::add_plain_start(std::string_view text,
                                                                            Reading reading) {
  const Origin origin = reading == Reading::Code ? Origin::Verbatim : Origin::Text;
  size_t size = 0;
  if (text.size() >= kChunkBytes && (!line_.starts_in_text || is_alpha(text[0]))) {
    size = draft_.append_until(origin, text, kNeedsThought);
  } else {
    size = draft_.append_while(origin, text,
                               [](char c) { return kIsPlain[static_cast<unsigned char>(c)]; });
  }
  line_.columns += size;
  return {text.data() + size, text.size() - size};
}

void LineSpeller::add_text(std::string_view text, Reading reading, const Place& place) {
  text = add_plain_start(text, reading);
  if (text.size() == 1 && is_one_of(text[0], ".-()[]") && reading == Reading::Prose) {
    add_prose(text, place);
  } else if (!text.empty()) {
    add_runs(text, reading, place);
  }
}

// A change of font lasts to the end of the text, and \p breaks the line at the next space in it.
[[gnu::noinline]] void LineSpeller::add_runs(std::string_view text, Reading reading,
                                             const Place& place) {
  const auto add_stars = [&](Font font) {
    if (reading == Reading::Prose) add_markup(stars_of(font), reading);
  };
  Fonts fonts;
  bool seeks_space = false;
  for (Decoder decoder(text, fonts, options_.equations); !decoder.done();) {
    Run run = decoder.next();
    if (run.kind == RunKind::FontChange) {
      add_stars(fonts.previous);
      add_stars(fonts.current);
    } else if (run.kind == RunKind::LineBreak) {
      seeks_space = true;
    } else if (seeks_space && run.kind == RunKind::Characters) {
      if (const size_t space = run.text.find(' '); space != std::string_view::npos) {
        add_characters(run.text.substr(0, space), reading, place);
        place.break_line();
        run.text.remove_prefix(skip_spaces(run.text, space));
        seeks_space = false;
      }
    }
    add_run(run, reading, place);
  }
  add_stars(fonts.current);
}

void LineSpeller::add_run(const Run& run, Reading reading, const Place& place) {
  switch (run.kind) {
    case RunKind::Characters: return add_characters(run.text, reading, place);
    case RunKind::Glyph:
    case RunKind::FixedSpace: add_glyph(run.character, reading, place); break;
    case RunKind::UnknownGlyph: add_glyph(kReplacementCharacter, reading, place); break;
    case RunKind::DeviceName: add_characters(kDeviceName, reading, place); break;
    case RunKind::Equation: add_text(options_.equation_text(*run.equation), reading, place); break;
    default: break;
  }
  // mandoc takes \& to protect a leading dash, though Markdown never sees it.
  if (options_.escaping == Escaping::AsMandoc) close_view();
}

void LineSpeller::add_characters(std::string_view text, Reading reading, const Place& place) {
  while (!text.empty()) {
    if (is_ascii(text[0])) text = add_plain_start(text, reading);
    if (text.empty()) return;
    const DecodedCharacter next = decode_utf8(text);
    if (!is_graphic(text[0]) && text[0] != '\t') {
      add_glyph(next.code_point, reading, place);
    } else if (reading == Reading::Code) {
      add_as_it_is(text[0], Origin::Verbatim, place);
    } else {
      add_prose(text, place);
    }
    text.remove_prefix(next.size);
  }
}

void LineSpeller::add_glyph(char32_t character, Reading reading, const Place& place) {
  if (is_control(character) && character != '\t') character = kReplacementCharacter;
  if (reading == Reading::Code) return add_likeness(character, place);
  draft_.append_entity(character);
  ++line_.columns;
}

// Code has no entities, so it gets a likeness in ASCII or, failing that, the character itself.
void LineSpeller::add_likeness(char32_t character, const Place& place) {
  std::string_view likeness = ascii_rendering(character);
  if (options_.escaping == Escaping::AsMandoc) {
    if (likeness != kNoLikeness) likeness = likeness_by_name(character);
  } else if (character == '\t') {
    likeness = " ";
  } else if (likeness == kNoLikeness || likeness.find('\b') != std::string_view::npos) {
    char bytes[4];
    for (const char c : std::string_view(bytes, encode_utf8(character, bytes))) {
      draft_.append(Origin::Verbatim, c);
    }
    ++line_.columns;
    return;
  }
  for (const char c : likeness) {
    if (c != kBreakPointMark) add_as_it_is(c == kFixedSpaceMark ? ' ' : c, Origin::Verbatim, place);
  }
}

void LineSpeller::add_as_it_is(char c, Origin origin, const Place& place) {
  if (c == '|' && place.is_in_cell) draft_.append(origin, '\\');
  draft_.append(origin, c);
  ++line_.columns;
}

// Adds the first character of `rest`.
void LineSpeller::add_prose(std::string_view rest, const Place& place) {
  const char c = rest[0];
  if (c == '<' || c == '>' || (c == '=' && text_before(is_blank) == kLineStart)) {
    draft_.append(Origin::Text, c == '<' ? "&lt" : c == '>' ? "&gt" : "&equals");
    return add_as_it_is(';', Origin::Text, place);
  }
  if (needs_backslash(rest)) draft_.append(Origin::Text, '\\');
  add_as_it_is(c, Origin::Text, place);
}

bool LineSpeller::needs_backslash(std::string_view rest) const {
  switch (rest[0]) {
    case '*':
    case '_':
    case '`':
    case '[': return true;
    case ']': return open_link_ != nullptr;
    case '(': return text_before([](char) { return false; }) == ']';
    case '&': return options_.escaping == Escaping::Exact && starts_entity(rest);
    case '#':
    case '+':
    case '-': return text_before(is_blank) == kLineStart;
    case '~': return rest.starts_with("~~~") && text_before(is_blank) == kLineStart;
    case '.':
    case ')':
      return is_digit(text_before(is_blank)) &&
             text_before([](char c) { return is_blank(c) || is_digit(c); }) == kLineStart;
    default: return false;
  }
}

// The nearest character of text that is not to be passed, across gaps. If there is none, it is
// kLineStart, or kNoText after markup.
char LineSpeller::text_before(bool (*is_passed)(char)) const {
  for (size_t at = draft_.size(); at > line_.visible_from; --at) {
    const char c = draft_.text()[at - 1];
    if (draft_.origin(at - 1) != Origin::Gap && !is_passed(c)) return c;
  }
  return line_.starts_in_text ? kLineStart : kNoText;
}

}  // namespace eqd::markdown
