// Inlines as Markdown: emphasis, code spans, links, and roff text as prose, which is all ASCII, or
// as code.
#include "out_markdown/setter/line.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/glyph_names.h"
#include "core/text/references.h"
#include "core/text/text.h"
#include "core/text/unicode.h"

namespace eqd::markdown {
namespace {

// Markdown resolves entities and backslashes in an address, so either may spell a scheme.
bool may_run_script(std::string_view address) {
  std::string unescaped;
  for (const char c : address.substr(0, address.find_first_of("/?"))) {
    if (c != '\\') unescaped += c;
  }
  const size_t entity = unescaped.find('&');
  const bool hides_scheme =
      entity < unescaped.find(':') &&
      (peek(unescaped, entity + 1) == '#' || unescaped.find(';', entity) != std::string::npos);
  return hides_scheme || !is_safe_url(unescaped);
}

// A last backslash would escape the closing parenthesis, and a quote after a blank would start a
// title. Either lets the link run on into the text.
bool needs_percent(std::string_view address, size_t at) {
  const char c = address[at];
  return is_one_of(c, "%()<>`|") || (c == '\\' && at + 1 == address.size()) ||
         (is_one_of(c, "\"'") && at > 0 && is_blank(address[at - 1]));
}

std::string destination_of(std::string_view roff_address) {
  std::string address;
  append_spelled_in_ascii(roff_address, address);
  std::string destination = may_run_script(address) ? "#" : "";
  for (size_t at = 0; at < address.size(); ++at) {
    if (needs_percent(address, at)) {
      append_percent_encoded(address[at], destination);
    } else {
      destination += address[at];
    }
  }
  return destination;
}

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
constexpr std::string_view kNoAsciiForm = "<?>";

// mandoc has an ASCII form only for characters that have a name.
std::string_view ascii_form_by_name(char32_t character) {
  const Glyph* glyph = std::ranges::find(kGlyphs, character, &Glyph::code_point);
  return glyph == std::end(kGlyphs) ? kNoAsciiForm : glyph->ascii;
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

void LineSpeller::add(const Inline& item, const Place& place) {
  switch (item.kind) {
    case InlineKind::Text: add_text(item.text, item.mode, place); break;
    case InlineKind::Markup: add_markup(item.text, item.mode); break;
    case InlineKind::CodeStart:
      line_.code_start = draft_.size();
      add_markup("`", item.mode);
      break;
    case InlineKind::CodeEnd: end_code(); break;
    case InlineKind::LinkStart:
      if (draft_.ends_with('!')) draft_.append(Origin::Markup, kNonJoiner);  // or it is an image
      add_markup("[", item.mode);
      open_link_ = &item;
      break;
    case InlineKind::LinkEnd: end_link(item.text); break;
    case InlineKind::Padding: return pad_to(place.is_in_cell ? 0 : item.columns);
  }
  line_.last_text = item.kind == InlineKind::Text ? item.text : "";
}

// Text from here on neither starts the line nor follows any other.
void LineSpeller::close_view() {
  line_.visible_from = draft_.size();
  line_.starts_in_text = false;
}

void LineSpeller::add_mark(std::string_view mark) {
  draft_.append(Origin::Mark, mark);
  close_view();
  line_.columns = 0;
  line_.code_start.reset();
  line_.last_text = "";
}

void LineSpeller::add_markup(std::string_view markup, TextMode mode) {
  if (markup.empty()) return;
  if (markup[0] == '*' && draft_.ends_with('*') && mode == TextMode::Prose) {
    draft_.append(Origin::Markup, kNonJoiner);
  }
  for (const char c : markup) draft_.append(Origin::Markup, c);
  line_.columns += markup.size();
  close_view();
}

// If the page has put backquotes into the span, those around it are more than any run of them:
// a`b is written ``a`b``, and ` is written `` ` ``.
void LineSpeller::end_code() {
  const std::optional<size_t> start = std::exchange(line_.code_start, std::nullopt);
  size_t longest = 0;
  bool is_cut = false;
  for (size_t at = start.value_or(draft_.size()) + 1, run = 0; at < draft_.size(); ++at) {
    run = draft_.text()[at] == '`' ? run + 1 : 0;
    longest = std::max(longest, run);
    is_cut = is_cut || (run > 0 && draft_.origin(at) == Origin::Verbatim);
  }
  if (is_cut) {
    const bool is_padded = draft_.ends_with('`') || draft_.text()[*start + 1] == '`';
    const std::string more(longest, '`');
    draft_.insert(*start + 1, Origin::Markup, is_padded ? more + " " : more);
    draft_.append(Origin::Markup, is_padded ? " " + more : more);
  }
  add_markup("`", TextMode::Code);
}

void LineSpeller::end_link(std::string_view address) {
  open_link_ = nullptr;
  const std::string destination = destination_of(address);
  add_markup("](", TextMode::Code);
  draft_.append(Origin::Verbatim, destination);
  line_.columns += destination.size();
  add_markup(")", TextMode::Code);
}

void LineSpeller::pad_to(size_t columns) {
  const size_t spaces = columns > line_.columns ? columns - line_.columns : 1;
  draft_.append(Origin::Gap, std::string(spaces, ' '));
  line_.columns = 0;
  close_view();
}

// Adds what needs no thought, which is most often all, and returns the rest.
[[gnu::always_inline]] inline std::string_view LineSpeller::add_plain_start(std::string_view text,
                                                                            TextMode mode) {
  const Origin origin = mode == TextMode::Code ? Origin::Verbatim : Origin::Text;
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

void LineSpeller::add_text(std::string_view text, TextMode mode, const Place& place) {
  text = add_plain_start(text, mode);
  if (text.size() == 1 && is_one_of(text[0], ".-()[]") && mode == TextMode::Prose) {
    add_prose(text, place);
  } else if (!text.empty()) {
    add_runs(text, mode, place);
  }
}

// A change of font lasts to the end of the text, and \p breaks the line at the next space in it.
[[gnu::noinline]] void LineSpeller::add_runs(std::string_view text, TextMode mode,
                                             const Place& place) {
  const auto add_stars = [&](Font font) {
    if (mode == TextMode::Prose) add_markup(stars_of(font), mode);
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
        add_characters(run.text.substr(0, space), mode, place);
        place.break_line();
        run.text.remove_prefix(skip_spaces(run.text, space));
        seeks_space = false;
      }
    }
    add_run(run, mode, place);
  }
  add_stars(fonts.current);
}

void LineSpeller::add_run(const Run& run, TextMode mode, const Place& place) {
  switch (run.kind) {
    case RunKind::Characters: return add_characters(run.text, mode, place);
    case RunKind::Glyph:
    case RunKind::FixedSpace: add_glyph(run.character, mode, place); break;
    case RunKind::UnknownGlyph: add_glyph(kReplacementCharacter, mode, place); break;
    case RunKind::DeviceName: add_characters(kDeviceName, mode, place); break;
    case RunKind::Equation: add_text(options_.equation_text(*run.equation), mode, place); break;
    default: break;
  }
  // mandoc takes \& to protect a leading dash, though Markdown never sees it.
  if (options_.escaping == Escaping::AsMandoc) close_view();
}

void LineSpeller::add_characters(std::string_view text, TextMode mode, const Place& place) {
  while (!text.empty()) {
    if (is_ascii(text[0])) text = add_plain_start(text, mode);
    if (text.empty()) return;
    const DecodedCharacter next = decode_utf8(text);
    if (!is_graphic(text[0]) && text[0] != '\t') {
      add_glyph(next.code_point, mode, place);
    } else if (mode == TextMode::Code) {
      add_as_it_is(text[0], Origin::Verbatim, place);
    } else {
      add_prose(text, place);
    }
    text.remove_prefix(next.size);
  }
}

void LineSpeller::add_glyph(char32_t character, TextMode mode, const Place& place) {
  if (is_control(character) && character != '\t') character = kReplacementCharacter;
  if (mode == TextMode::Code) return add_ascii_form(character, place);
  draft_.append_entity(character);
  ++line_.columns;
}

// Code has no entities, so it gets an ASCII form or, failing that, the character itself.
void LineSpeller::add_ascii_form(char32_t character, const Place& place) {
  std::string_view ascii = ascii_rendering(character);
  if (options_.escaping == Escaping::AsMandoc) {
    if (ascii != kNoAsciiForm) ascii = ascii_form_by_name(character);
  } else if (character == '\t') {
    ascii = " ";
  } else if (ascii == kNoAsciiForm || ascii.find('\b') != std::string_view::npos) {
    char bytes[4];
    for (const char c : std::string_view(bytes, encode_utf8(character, bytes))) {
      draft_.append(Origin::Verbatim, c);
    }
    ++line_.columns;
    return;
  }
  for (const char c : ascii) {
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
