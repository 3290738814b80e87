#include "out_troff/requests.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape.h"

namespace eqd::troff {

void write_string_name(const eqn::Equation& equation, Buffer& out) {
  write(out, "eq-", equation.is_inline ? static_cast<int64_t>(equation.index) + 1 : 0);
}

// A backslash is printed if it starts a comment, a transparent or continued line, the end of a
// condition, or an escape that is cut short.
void write_confined(std::string_view text, Buffer& out) {
  for (size_t backslash = 0; (backslash = text.find('\\')) != std::string_view::npos;) {
    out.append(text.substr(0, backslash));
    text.remove_prefix(backslash);
    const char letter = peek(text, text.find_first_not_of('E', 1));
    const Escape escape = scan_escape(text, 0);
    const bool is_cut = escape.kind == EscapeKind::Invalid && escape.argument.empty() &&
                        (escape.end == text.size() || is_one_of(letter, "([*nfFgkmMVY"));
    out.append(is_cut || is_one_of(letter, "\\\"#!?{}cp") ? "\\e" : "\\");
    text.remove_prefix(text.starts_with("\\\\") ? 2 : 1);
  }
  out.append(text);
}

bool is_plain_name(std::string_view name) {
  return !name.empty() &&
         std::ranges::all_of(name, [](char c) { return is_graphic(c) && !is_one_of(c, "\\[]\""); });
}

}  // namespace eqd::troff
