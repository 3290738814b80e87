#include "out_markdown/gfm/text.h"

#include <algorithm>
#include <cstddef>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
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
size_t block_mark_of(std::string_view line, const TextPlace& place) {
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
      is_one_of(line[0], ">*") || (line[0] == '[' && (place.has_label || is_task)) ||
      (is_rule && is_one_of(line[0], "-=:|_")) || (is_one_of(line[0], "-+") && is_end(1)) ||
      (line[0] == '#' && is_end(line.find_first_not_of('#')));
  return is_mark ? 0 : model::kNowhere;
}

// Whether the word that starts here may have one of the characters, or markup, in it.
bool word_may_have(std::string_view characters, std::string_view rest, const TextPlace& place) {
  constexpr size_t kLongestWord = 128;
  const size_t end = model::end_of_word(rest.substr(0, kLongestWord), 0);
  if (end == rest.size() ? !place.ends_line : end == kLongestWord) return true;
  return rest.substr(0, end).find_first_of(characters) != model::kNowhere;
}

// Readers link a bare address up to the next space, and take no backslash in it for an escape.
bool spoils_address(std::string_view rest, const TextPlace& place) {
  return word_may_have("\\`*_[]<&~$|!#", rest, place);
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
bool needs_backslash(char c, std::string_view rest, const TextPlace& place, std::string_view out) {
  const char before = out.empty() ? ' ' : out.back();
  const char after = rest.starts_with(kFixedSpace) ? ' '
                     : !rest.empty()               ? rest[0]
                     : place.ends_line             ? ' '
                                                   : kMarkup;
  const bool stands_alone = before == ' ' && after == ' ';
  switch (c) {
    case '\\': return is_punctuation(after) || rest.empty();
    case '`': return true;
    case '*': return !stands_alone;
    case '_': return !stands_alone && !(is_alnum(before) && is_alnum(after));
    case '~': return place.has_tildes && !stands_alone;
    case '$': return place.has_dollars;
    case '[': return place.is_in_link || after == '^';
    case ']': return place.is_in_link;
    case '(': return before == ']';
    case '<': return is_alpha(after) || is_one_of(after, "/!?") || word_may_have("@", rest, place);
    case '&': return is_entity(rest);
    case '|': return place.container == Container::Cell;
    case '!': return rest.empty() && place.precedes_bracket;
    case '#': return place.container == Container::Heading && rest.empty();
    case ':':
      return (before == ']' && out.starts_with("[^")) ||
             (rest.starts_with("//") && ends_with_scheme(out) && spoils_address(rest, place));
    case '.': return out.ends_with("www") && spoils_address(rest, place);
    default: return false;
  }
}

// For a backslash and this character, outside text.
std::string_view command_for(char c) {
  switch (c) {
    case '\\': return "\\cr ";
    case '{': return "\\lbrace ";
    case '}': return "\\rbrace ";
    case ',': return "\\thinspace ";
    case ':':
    case ';': return "\\ ";
    case '!': return "\\negthinspace ";
    default: return "";
  }
}

// Spaces mean nothing in mathematics, and keep these from being markup.
void append_in_math(char c, char after, std::string& out) {
  if (c == '*') {
    out += "\\ast ";
  } else if (c == '~') {
    out += "\\ ";
  } else if (c == '_' && (out.empty() || !is_alnum(out.back()))) {
    out += " _ ";
  } else {
    out += c;
    if ((c == '&' && after != ' ') || (c == ']' && after == '(') || (c == '[' && after == '^'))
      out += ' ';
  }
}

// The bytes of the \text{...} or \textit{...} that `latex` starts with; 0 if it starts otherwise.
size_t size_of_text(std::string_view latex) {
  if (!latex.starts_with("\\text")) return 0;
  size_t at = 1;
  while (is_alpha(peek(latex, at))) ++at;
  if (peek(latex, at) != '{' || latex.starts_with("\\textstyle")) return 0;
  for (int depth = 0; at < latex.size(); ++at) {
    if (latex[at] == '{') ++depth;
    if (latex[at] == '}' && --depth == 0) return at + 1;
  }
  return at;
}

bool is_escaped_sign(std::string_view latex, size_t at) {
  return latex[at] == '\\' && is_graphic(peek(latex, at + 1)) && !is_alnum(latex[at + 1]);
}

// In text, nothing has another spelling.
bool has_markup(std::string_view text) {
  for (size_t at = 0; at < text.size(); ++at) {
    if (is_one_of(text[at], "*~_&]") || is_escaped_sign(text, at)) return true;
  }
  return false;
}

}  // namespace

void append_escaped(std::string_view text, const TextPlace& place, Buffer& out) {
  if (text.empty()) return;
  const size_t mark = place.starts_line ? block_mark_of(text, place) : model::kNowhere;
  size_t done = 0;
  // Only digits stand before a mark.
  for (size_t at = mark != model::kNowhere ? mark : find_suspect(text, 0); at < text.size();
       at = find_suspect(text, at + 1)) {
    out.append(slice(text, done, at));
    done = at;
    if (tail(text, at).starts_with(kFixedSpace)) {
      out.append(' ');
      done = ++at + 1;
    } else if (at == mark || needs_backslash(text[at], tail(text, at + 1), place, out.view())) {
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
  std::string backquotes(least, '`');
  return backquotes;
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
      append_percent_encoded(url[at], out);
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
  const Category inside = facts_of(inner).category;
  const bool is_wide_space = inside == Category::Space && inner > kNoBreakSpace;
  if (is_wide_space || outer == '*' || outer == '~' || inner == '~') return false;
  // Readers differ on whether symbols outside ASCII are punctuation.
  const bool touches_sign = outer < 0x80 ? is_punctuation(static_cast<char>(outer))
                                         : facts_of(outer).category == Category::Punctuation;
  return is_in_word(inner) || outer == ' ' || outer == '\n' || outer == kNoBreakSpace ||
         touches_sign;
}

std::optional<std::string> between_dollars(std::string_view latex) {
  std::string out;
  while (!latex.empty()) {
    size_t size = size_of_text(latex);
    if (size > 0) {
      if (has_markup(latex.substr(0, size))) return std::nullopt;
      out += latex.substr(0, size);
    } else if (is_escaped_sign(latex, 0)) {
      const std::string_view command = command_for(latex[1]);
      if (command.empty() || latex.starts_with("\\\\[")) return std::nullopt;
      out += command;
      size = skip_spaces(latex, 2);
    } else {
      append_in_math(latex[0], peek(latex, 1), out);
      size = 1;
    }
    latex.remove_prefix(size);
  }
  // No space may touch a dollar.
  if (out.ends_with("\\ ")) out += "{}";
  return std::string(trim_blanks(out));
}

}  // namespace eqd::gfm
