// Roff text to Markdown, which is all ASCII.
#include <algorithm>
#include <array>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/glyph_names.h"

#include "core/text/unicode.h"
#include "out_markdown/markdown.h"

namespace eqd::markdown {
namespace {

constexpr auto kNeedsCare = [] {
  std::array<bool, 256> table{};
  for (size_t byte = 0x80; byte < table.size(); ++byte) table[byte] = true;
  for (const char c : std::string_view("\\*_`[]<>|&")) table[static_cast<unsigned char>(c)] = true;
  return table;
}();

constexpr std::string_view kNoLikeness = "<?>";

// mandoc can spell only characters that have a name, and passes on the controls in its spellings.
std::string_view likeness_of_glyph(char32_t character) {
  const Glyph* glyph = std::ranges::find(kGlyphs, character, &Glyph::code_point);
  return glyph == std::end(kGlyphs) ? kNoLikeness : glyph->ascii;
}

std::string_view stars_of(Font font) {
  if (is_bold(font)) return is_italic(font) ? "***" : "**";
  return is_italic(font) ? "*" : "";
}

}  // namespace

void Markdown::put_text(std::string_view text) {
  font_ = previous_font_ = "";
  breaks_at_space_ = false;
  for (size_t at = put_run(text, 0); at < text.size(); at = put_run(text, at)) {
    if (text[at] == '\\') {
      const Escape escape = scan_escape(text, at);
      put_escape(escape);
      // mandoc takes \& to protect a leading dash, but Markdown never sees it.
      if (!repairs_code_ && place_ != Place::AfterStar) place_ = Place::Other;
      at = escape.end;
    } else if (breaks_at_space_ && text[at] == ' ') {
      breaks_at_space_ = false;
      request(Break::Line);
      start_word();
      at = skip_spaces(text, at);
    } else if (is_ascii(text[at])) {
      if (!in_code() && starts_long_markup(tail(text, at))) out_.append('\\');
      put_ascii(text[at++]);
    } else {
      const DecodedCharacter decoded = decode_utf8(tail(text, at));
      put_character(decoded.code_point);
      at += decoded.size;
    }
  }
  if (!font_.empty()) put_markup(font_);
}

// A fence, or an entity.
bool Markdown::starts_long_markup(std::string_view text) const {
  if (text[0] != '&') return place_ == Place::LineStart && text.starts_with("~~~");
  size_t end = peek(text, 1) == '#' ? 2 : 1;
  while (is_alnum(peek(text, end))) ++end;
  return repairs_code_ && end > 2 && peek(text, end) == ';';
}

// Copies what needs no thought, and returns its end.
size_t Markdown::put_run(std::string_view text, size_t start) {
  if (place_ != Place::Other || breaks_at_space_) return start;
  size_t end = start;
  while (end < text.size() && !kNeedsCare[static_cast<unsigned char>(text[end])]) ++end;
  out_.append(slice(text, start, end));
  column_ += end - start;
  return end;
}

void Markdown::put_ascii(char c) {
  if (in_code()) return put_verbatim(c);
  if (c == '<' || c == '>') return put_entity(c == '<' ? "&lt;" : "&gt;");
  bool is_markup = is_one_of(c, "*_`[") || (c == ']' && in_label_);
  switch (place_) {
    case Place::LineStart:
      if (c == '=') return put_entity("&equals;");
      is_markup = is_markup || is_one_of(c, "#+-");
      break;
    case Place::AfterNumber: is_markup = is_markup || c == '.' || c == ')'; break;
    case Place::AfterBracket: is_markup = is_markup || c == '('; break;
    default: break;
  }
  if (is_markup) out_.append('\\');
  put_verbatim(c);
}

void Markdown::put_verbatim(char c) {
  if (c == '|' && in_cell_) out_.append('\\');
  if (in_code() && (c == '<' || c == ']')) suspects_.push_back(out_.size());
  out_.append(c);
  ++column_;
  const bool may_be_mark = place_ == Place::LineStart || place_ == Place::AfterNumber;
  if (may_be_mark && is_blank(c)) return;
  if (may_be_mark && is_digit(c)) {
    place_ = Place::AfterNumber;
  } else if (c == '*') {
    place_ = Place::AfterStar;
  } else {
    place_ = c == ']' ? Place::AfterBracket : Place::Other;
  }
}

void Markdown::put_escape(const Escape& escape) {
  switch (escape.kind) {
    case EscapeKind::Glyph:
      if (const Glyph* glyph = find_glyph(escape.argument)) {
        if (glyph->code_point != 0) put_character(glyph->code_point);
      } else {
        put_character(kReplacementCharacter);
      }
      break;
    case EscapeKind::Unicode:
    case EscapeKind::Numbered:
    case EscapeKind::Undefined: put_character(escaped_character(escape)); break;
    case EscapeKind::Font: change_font(escape.font); break;
    case EscapeKind::Device: markup("markdown"); break;
    case EscapeKind::LineBreak: breaks_at_space_ = true; break;
    default: break;
  }
}

void Markdown::put_character(char32_t character) {
  if (character == kNoCodePoint || (is_control(character) && character != '\t')) {
    character = kReplacementCharacter;
  }
  if (in_code()) return put_in_code(character);
  out_.append("&#");
  out_.append_decimal(character);
  put_entity(";");
}

// Code has no entities, so it gets a likeness in ASCII or, failing that, the character itself.
void Markdown::put_in_code(char32_t character) {
  std::string_view likeness = ascii_rendering(character);
  if (!repairs_code_) {
    if (likeness != kNoLikeness) likeness = likeness_of_glyph(character);
  } else if (character == kNoBreakSpace || character == '\t') {
    likeness = " ";
  } else if (likeness == kNoLikeness || likeness.find('\b') != std::string_view::npos) {
    out_.append_utf8(character);
    return put_entity("");
  }
  for (const char c : likeness) put_verbatim(c);
}

void Markdown::put_entity(std::string_view entity) {
  out_.append(entity);
  ++column_;
  place_ = Place::Other;
}

void Markdown::put_markup(std::string_view text) {
  if (text.empty()) return;
  if (text[0] == '*' && place_ == Place::AfterStar && !in_code()) out_.append("&zwnj;");
  out_.append(text);
  column_ += text.size();
  place_ = text.back() == '*' ? Place::AfterStar : Place::Other;
}

void Markdown::change_font(Font font) {
  if (in_code()) return;
  const std::string_view wanted = font == Font::Previous ? previous_font_ : stars_of(font);
  put_markup(font_);
  previous_font_ = std::exchange(font_, wanted);
  put_markup(font_);
}

}  // namespace eqd::markdown
