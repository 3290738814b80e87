#include "api/diagnostic.h"

#include "core/text/ascii.h"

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
  std::string shown;
  shown.reserve(text.size());
  for (size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const bool is_c0 = (byte < ' ' && byte != '\t') || byte == 0x7f;
    const bool is_c1 = byte == 0xc2 && (peek(text, at + 1) & 0xe0) == 0x80;  // in UTF-8
    shown += is_c0 || is_c1 ? '?' : text[at];
    if (is_c1) ++at;
  }
  return shown;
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
