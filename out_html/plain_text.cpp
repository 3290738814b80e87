#include "out_html/plain_text.h"

#include <string>

#include "core/text/unicode.h"

namespace eqd::html {

std::string_view shown_by(const Run& run, std::array<char, 4>& bytes) {
  char32_t character = run.character;
  if (run.kind == RunKind::DeviceName) return "html";
  if (run.kind == RunKind::Overstrike && !run.text.empty()) {
    size_t last = run.text.size() - 1;
    while (last > 0 && is_utf8_continuation(run.text[last])) --last;
    character = decode_utf8(tail(run.text, last)).code_point;
  } else if (run.kind != RunKind::Glyph && run.kind != RunKind::FixedSpace) {
    return {};
  }
  if (is_control(character) && character != '\t') character = kReplacementCharacter;
  return {bytes.data(), encode_utf8(character, bytes.data())};
}

std::optional<Run> after_zero_advance(Run run) {
  using enum RunKind;
  if (run.kind == FontChange || run.kind == ZeroAdvance || run.kind == Invalid) return std::nullopt;
  if (run.kind != Characters) return Run{};
  run.text.remove_prefix(decode_utf8(run.text).size);
  return run;
}

std::string_view plain_value(Arena& arena, std::string_view roff_text) {
  if (!has_any<'\\'>(roff_text)) return roff_text;
  std::string value;
  Fonts fonts;
  bool is_hidden = false;
  for (Decoder decoder(roff_text, fonts); !decoder.done();) {
    Run run = decoder.next();
    if (const std::optional<Run> rest = is_hidden ? after_zero_advance(run) : std::nullopt) {
      run = *rest;
      is_hidden = false;
    }
    is_hidden = is_hidden || run.kind == RunKind::ZeroAdvance;
    std::array<char, 4> bytes{};
    value += run.kind == RunKind::Characters ? run.text : shown_by(run, bytes);
  }
  return arena.copy(value);
}

}  // namespace eqd::html
