#include "out_troff/requests.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::troff {
namespace {

// troff has uses for some control characters: ^A is a leader, and tbl and old macro packages
// take ^B, ^C and ^G as delimiters. ^F serves for the last, and rings no bell. The others that
// become '?' are invalid input to troff anyway. Of the bytes 0x80 to 0x9F, which may be letters in
// the document's encoding, only those go that start a sequence on an 8-bit terminal.
char without_effect(char byte) {
  if (byte == '\a') return '\6';
  if (is_ascii(byte)) return is_one_of(byte, "\1\2\3\4\6\b\f") ? byte : '?';
  return is_one_of(byte, "\x90\x98\x9B\x9D\x9E\x9F") ? '?' : byte;
}

}  // namespace

void write_without_controls(std::string_view text, Buffer& out) {
  const auto unusual = [](Chunk chunk) {
    return chunk.unprintable() & ~chunk.any_of<'\n', '\t'>();
  };
  while (!text.empty()) {
    const auto plain = static_cast<size_t>(
        find_byte(text.data(), text.data() + text.size(), unusual) - text.data());
    out.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) break;
    const size_t size = is_ascii(text[0]) ? 0 : valid_utf8_size(text);
    if (size > 0) {
      out.append(decode_utf8(text).code_point < 0xA0 ? "?" : text.substr(0, size));
    } else if (text[0] != '\r') {
      out.append(without_effect(text[0]));
    } else if (peek(text, 1) == '\n') {
      out.append('\r');
    }
    text.remove_prefix(std::max<size_t>(size, 1));
  }
}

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
