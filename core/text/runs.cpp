#include "core/text/runs.h"

#include "core/settings/context.h"
#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/shifts.h"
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

// "tty: link URL", perhaps with parameters after it.
Run device_control(std::string_view control, Font font) {
  for (const std::string_view word : {"tty:", "link"}) {
    control = trim_blanks(control);
    if (!control.starts_with(word)) return {RunKind::Empty, font};
    control.remove_prefix(word.size());
  }
  if (!control.empty() && !is_blank(control[0])) return {RunKind::Empty, font};
  control = trim_blanks(control);
  const std::string_view address = control.substr(0, control.find(' '));
  return {address.empty() ? RunKind::LinkEnd : RunKind::LinkStart, font, 0, address};
}

}  // namespace

Notations notations_for(const Context& context) {
  return {context.repairs(Repair::RaisedText), context.repairs(Repair::DeviceLinks)};
}

Run Decoder::after_motion(std::string_view from_motion) {
  const auto shifted =
      from_motion.size() <= left_at_baseline_ ? read_shifted_text(from_motion) : std::nullopt;
  if (!shifted) return {RunKind::Empty, fonts_.current};
  if (shifted->shift == Shift::Placed) {
    left_at_baseline_ = from_motion.size() - shifted->size;
    return {RunKind::Empty, fonts_.current};
  }
  rest_ = tail(from_motion, shifted->size);
  const RunKind kind = shifted->shift == Shift::Raised ? RunKind::Raised : RunKind::Lowered;
  return {kind, fonts_.current, 0, shifted->content};
}

Run Decoder::next_escape() {
  const std::string_view from_escape = rest_;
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
    case EscapeKind::Ignored:
      if (notations_.scripts && is_one_of(from_escape[1], "udv")) return after_motion(from_escape);
      if (notations_.links && from_escape[1] == 'X') return device_control(escape.argument, font);
      break;
    case EscapeKind::HorizontalMotion:
      // What is moved back and then up or down is an accent, or a part of a logo.
      if (notations_.scripts && escape.argument.starts_with('-') &&
          rest_.size() <= left_at_baseline_) {
        if (const auto shifted = read_shifted_text(rest_))
          left_at_baseline_ = rest_.size() - shifted->size;
      }
      break;
    default: break;
  }
  return {kind_of(escape.kind), font, 0, escape.argument};
}

}  // namespace eqd
