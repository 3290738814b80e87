#include "api/internals.h"

#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd {

std::string_view level_name(eqdoc::Level level) {
  using enum eqdoc::Level;
  switch (level) {
    case Base:
    case Style: return "STYLE";
    case Warning: return "WARNING";
    case Error: return "ERROR";
    case Unsupported: return "UNSUPP";
    case BadArgument: return "BADARG";
    case SystemError: break;
  }
  return "SYSERR";
}

std::string without_controls(std::string_view text) {
  const auto may_be_control = [](Chunk c) { return c.controls() | c.any_of<'\x7F', '\xC2'>(); };
  std::string shown;
  for (const char* end = text.data() + text.size();;) {
    const char* found = find_byte(text.data(), end, may_be_control);
    shown.append(text.data(), found);
    if (found == end) return shown;
    text = {found, end};
    const bool is_c1 = text[0] == '\xC2' && (peek(text, 1) & 0xe0) == 0x80;  // in UTF-8
    shown += is_c1 || (text[0] != '\xC2' && text[0] != '\t') ? '?' : text[0];
    text.remove_prefix(is_c1 ? 2 : 1);
  }
}

}  // namespace eqd

std::string eqdoc::to_string(const Diagnostic& diagnostic) {
  std::string line = diagnostic.file;
  if (diagnostic.line != 0) {
    line.append(":").append(std::to_string(diagnostic.line));
    line.append(":").append(std::to_string(diagnostic.column));
  }
  if (!line.empty()) line += ": ";
  line.append(eqd::level_name(diagnostic.level)).append(": ").append(diagnostic.text);
  if (!diagnostic.detail.empty()) line.append(": ").append(diagnostic.detail);
  return eqd::without_controls(line);
}
