#include "out_markdown/gfm/math.h"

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

}  // namespace

std::optional<std::string> between_dollars(std::string_view latex) {
  std::string out;
  int depth = 0;  // of braces, counted within the argument of a \text command
  for (size_t at = 0; at < latex.size(); ++at) {
    const char c = latex[at];
    const char after = peek(latex, at + 1);
    if (c == '\\' && is_graphic(after) && !is_alnum(after)) {
      const std::string_view command = depth > 0 ? "" : command_for(after);
      if (command.empty() || (after == '\\' && peek(latex, at + 2) == '[')) return std::nullopt;
      out += command;
      if (peek(latex, ++at + 1) == ' ') ++at;
    } else if (depth == 0 && tail(latex, at).starts_with("\\text") &&
               !tail(latex, at).starts_with("\\textstyle")) {
      while (is_alpha(peek(latex, at + 1))) out += latex[at++];
      out += latex[at];
      if (peek(latex, at + 1) == '{') {
        out += latex[++at];
        depth = 1;
      }
    } else if (depth > 0) {
      if (is_one_of(c, "*~_&]")) return std::nullopt;
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      out += c;
    } else {
      append_in_math(c, after, out);
    }
  }
  // No space may touch a dollar.
  if (out.ends_with("\\ ")) out += "{}";
  return std::string(trim_blanks(out));
}

}  // namespace eqd::gfm
