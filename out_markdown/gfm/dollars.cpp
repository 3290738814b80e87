#include "out_markdown/gfm/dollars.h"

#include <cstddef>

#include "core/text/ascii.h"

namespace eqd::gfm {
namespace {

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
