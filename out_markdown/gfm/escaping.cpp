#include "out_markdown/gfm/escaping.h"

#include <algorithm>
#include <cstddef>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "model/text/words.h"

namespace eqd::gfm {
namespace {

using model::contains;
using model::kFixedSpace;

// What follows text that does not end its line: anything at all.
constexpr char kMarkup = '*';

// The next byte that may be markup, or start a fixed space.
size_t find_suspect(std::string_view text, size_t from) {
  return find_any<'\\', '`', '*', '_', '[', ']', '(', '<', '&', '~', '$', '|', '!', '#', ':', '.',
                  kFixedSpace[0]>(text, from);
}

bool is_punctuation(char c) { return is_graphic(c) && !is_alnum(c); }

// The index of what makes the line a heading, an item, a quotation, a rule or a definition.
size_t block_mark_of(std::string_view line, const Escaping& escaping) {
  const auto is_end = [&](size_t at) {
    return at >= line.size() || model::space_at(line, at) != 0;
  };
  const size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
  if (digits > 0)
    return is_one_of(peek(line, digits), ".)") && is_end(digits + 1) ? digits : model::kNowhere;
  const bool is_task =
      peek(line, 2) == ']' || tail(line, 1).starts_with(kFixedSpace) || peek(line, 1) == '!';
  const bool is_rule = line.find_first_not_of("-=:|_ \xC2\xA0") == model::kNowhere;
  const bool is_mark =
      is_one_of(line[0], ">*") || (line[0] == '[' && (escaping.has_label || is_task)) ||
      (is_rule && is_one_of(line[0], "-=:|_")) || (is_one_of(line[0], "-+") && is_end(1)) ||
      (line[0] == '#' && is_end(line.find_first_not_of('#')));
  return is_mark ? 0 : model::kNowhere;
}

// Whether the word that starts here may have one of the characters, or markup, in it.
bool word_may_have(std::string_view characters, std::string_view rest, const Escaping& escaping) {
  constexpr size_t kLongestWord = 128;
  const size_t end = model::end_of_word(rest.substr(0, kLongestWord), 0);
  if (end == rest.size() ? !escaping.ends_line : end == kLongestWord) return true;
  return rest.substr(0, end).find_first_of(characters) != model::kNowhere;
}

// Readers link a bare address up to the next space, and take no backslash in it for an escape.
bool spoils_address(std::string_view rest, const Escaping& escaping) {
  return word_may_have("\\`*_[]<&~$|!#", rest, escaping);
}

bool ends_with_scheme(std::string_view text) {
  const auto end = [&](size_t size) {
    return tail(text, text.size() - std::min(size, text.size()));
  };
  return equals_ignoring_case(end(3), "ftp") || equals_ignoring_case(end(4), "http") ||
         equals_ignoring_case(end(5), "https");
}

bool is_entity(std::string_view rest) {
  size_t end = rest.starts_with('#') ? 1 : 0;
  while (is_alnum(peek(rest, end))) ++end;
  return end > 0 && peek(rest, end) == ';';
}

// `out` has all that comes before the character.
bool needs_backslash(char c, std::string_view rest, const Escaping& escaping,
                     std::string_view out) {
  const char before = out.empty() ? ' ' : out.back();
  const char after = rest.starts_with(kFixedSpace) ? ' '
                     : !rest.empty()               ? rest[0]
                     : escaping.ends_line          ? ' '
                                                   : kMarkup;
  const bool stands_alone = before == ' ' && after == ' ';
  switch (c) {
    case '\\': return is_punctuation(after) || rest.empty();
    case '`': return true;
    case '*': return !stands_alone;
    case '_': return !stands_alone && !(is_alnum(before) && is_alnum(after));
    case '~': return escaping.has_tildes && !stands_alone;
    case '$': return escaping.has_dollars;
    case '[': return escaping.is_in_link || after == '^';
    case ']': return escaping.is_in_link;
    case '(': return before == ']';
    case '<':
      return is_alpha(after) || is_one_of(after, "/!?") || word_may_have("@", rest, escaping);
    case '&': return is_entity(rest);
    case '|': return escaping.container == Container::Cell;
    case '!': return rest.empty() && escaping.precedes_bracket;
    case '#': return escaping.container == Container::Heading && rest.empty();
    case ':':
      return (before == ']' && out.starts_with("[^")) ||
             (rest.starts_with("//") && ends_with_scheme(out) && spoils_address(rest, escaping));
    case '.': return out.ends_with("www") && spoils_address(rest, escaping);
    default: return false;
  }
}

bool is_within(char32_t c, char32_t first, char32_t last) { return c >= first && c <= last; }

bool is_surely_letter(char32_t c) {
  if (c < 0x80) return is_alnum(static_cast<char>(c));
  return (is_within(c, 0xC0, 0x2AF) && c != 0xD7 && c != 0xF7) || is_within(c, 0x391, 0x3CE) ||
         is_within(c, 0x400, 0x481) || is_within(c, 0x3041, 0x3096) ||
         is_within(c, 0x30A1, 0x30FA) || c == 0x30FC || is_within(c, 0x4E00, 0x9FFF) ||
         is_within(c, 0xAC00, 0xD7A3);
}

bool is_surely_punctuation(char32_t c) {
  if (c < 0x80) return is_punctuation(static_cast<char>(c));
  return c == 0xAB || c == 0xBB || is_within(c, 0x2010, 0x2027) || is_within(c, 0x3001, 0x3003) ||
         is_within(c, 0x3008, 0x3011) || is_within(c, 0xFF08, 0xFF09);
}

bool is_wide_space(char32_t c) {
  return c == 0x1680 || is_within(c, 0x2000, 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

}  // namespace

void append_escaped(std::string_view text, const Escaping& escaping, Buffer& out) {
  if (text.empty()) return;
  const size_t mark = escaping.starts_line ? block_mark_of(text, escaping) : model::kNowhere;
  size_t done = 0;
  // Only digits stand before a mark.
  for (size_t at = mark != model::kNowhere ? mark : find_suspect(text, 0); at < text.size();
       at = find_suspect(text, at + 1)) {
    out.append(slice(text, done, at));
    done = at;
    if (tail(text, at).starts_with(kFixedSpace)) {
      out.append(' ');
      done = ++at + 1;
    } else if (at == mark || needs_backslash(text[at], tail(text, at + 1), escaping, out.view())) {
      out.append('\\');
    }
  }
  out.append(tail(text, done));
}

std::string backquotes_around(std::string_view text, size_t least) {
  for (size_t at = 0; (at = text.find('`', at)) != model::kNowhere;) {
    const size_t end = std::min(text.find_first_not_of('`', at), text.size());
    least = std::max(least, end - at + 1);
    at = end;
  }
  return std::string(least,
                     '`');  // NOLINT(modernize-return-braced-init-list): that is two characters
}

void append_code_span(std::string_view text, Container container, Buffer& out) {
  const std::string quotes = backquotes_around(text, 1);
  const bool is_padded = text.starts_with('`') || text.ends_with('`') ||
                         (text.starts_with(' ') && text.ends_with(' '));
  out.append(quotes);
  if (is_padded) out.append(' ');
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '|' && container == Container::Cell) out.append('\\');
    const bool is_fixed = tail(text, at).starts_with(kFixedSpace);
    out.append(is_fixed ? ' ' : text[at]);
    if (is_fixed) ++at;
  }
  if (is_padded) out.append(' ');
  out.append(quotes);
}

void append_destination(std::string_view url, Buffer& out) {
  for (size_t at = 0; at < url.size(); ++at) {
    const auto byte = static_cast<unsigned char>(url[at]);
    if (byte <= ' ' || is_one_of(url[at], "()<>\\|`\"$")) {
      out.append('%');
      out.append("0123456789ABCDEF"[byte >> 4]);
      out.append("0123456789ABCDEF"[byte & 0xF]);
    } else {
      out.append(url[at] == '&' && is_entity(tail(url, at + 1)) ? "&amp;" : url.substr(at, 1));
    }
  }
}

bool is_autolink(std::string_view url) {
  const size_t colon = url.find("://");
  return colon >= 2 && colon <= 16 && std::ranges::all_of(url.substr(0, colon), is_alpha) &&
         std::ranges::all_of(url,
                             [](char c) { return is_graphic(c) && !is_one_of(c, "<>|`\\$"); }) &&
         !(contains(url, "&") && contains(url, ";"));
}

bool can_delimit(char32_t inner, char32_t outer) {
  if (is_wide_space(inner) || outer == '*' || outer == '~' || inner == '~') return false;
  return is_surely_letter(inner) || outer == ' ' || outer == '\n' || outer == kNoBreakSpace ||
         is_surely_punctuation(outer);
}

}  // namespace eqd::gfm
