#include "core/text/runs.h"

#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"

namespace eqd {
namespace {

Run named_glyph(std::string_view name, Font font) {
  const Glyph* glyph = find_glyph(name);
  if (glyph == nullptr) return {RunKind::UnknownGlyph, font};
  if (glyph->code_point == 0) return {RunKind::BreakPoint, font};
  const bool is_space = glyph->code_point == kNoBreakSpace;
  return {is_space ? RunKind::FixedSpace : RunKind::Glyph, font, glyph->code_point, glyph->ascii};
}

// For the escapes whose run needs nothing but their argument.
RunKind kind_of(EscapeKind escape) {
  switch (escape) {
    case EscapeKind::Device: return RunKind::DeviceName;
    case EscapeKind::LineBreak: return RunKind::LineBreak;
    case EscapeKind::NoSpace: return RunKind::Continuation;
    case EscapeKind::ZeroAdvance: return RunKind::ZeroAdvance;
    case EscapeKind::HorizontalMotion: return RunKind::Motion;
    case EscapeKind::HorizontalLine: return RunKind::Rule;
    case EscapeKind::Overstrike: return RunKind::Overstrike;
    case EscapeKind::Invalid: return RunKind::Invalid;
    default: return RunKind::Empty;
  }
}

}  // namespace

Run Decoder::next_escape() {
  const Escape escape = scan_any_escape(rest_, 0);
  take(escape.end);
  if (escape.kind == EscapeKind::Font) fonts_.change(escape.font);
  const Font font = fonts_.current;
  if (escape.argument.starts_with(kEquationMark)) [[unlikely]] {
    const eqn::Equation* equation = marked_equation(escape, equations_);
    return {equation == nullptr ? RunKind::UnknownGlyph : RunKind::Equation, font, 0, {}, equation};
  }
  switch (escape.kind) {
    case EscapeKind::Font: return {RunKind::FontChange, font};
    case EscapeKind::Glyph: return named_glyph(escape.argument, font);
    case EscapeKind::Unicode:
    case EscapeKind::Numbered:
    case EscapeKind::Undefined: {
      const char32_t character = escaped_character(escape);
      if (character == kNoCodePoint) return {RunKind::UnknownGlyph, font};
      return {RunKind::Glyph, font, character};
    }
    default: return {kind_of(escape.kind), font, 0, escape.argument};
  }
}

}  // namespace eqd
