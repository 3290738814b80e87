#include "roff/expansion/escape_faults.h"

#include <algorithm>
#include <string>

#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// A font that .ftr or .fp has named is no fault.
bool is_translated_font(State& state, std::string_view text, const Escape& escape) {
  return peek(text, 1) == 'f' && state.translations().has_font(escape.argument);
}

// Whether the name has the form of a character's number: u and 4 to 6 hexadecimal digits,
// or char and 2 or 3 decimal ones.
bool is_number(std::string_view name) {
  if (name.starts_with("char")) {
    return name.size() >= 6 && name.size() <= 7 && std::ranges::all_of(name.substr(4), is_digit);
  }
  return name.starts_with('u') && name.size() >= 5 && name.size() <= 7 &&
         std::ranges::all_of(name.substr(1), is_hex_digit);
}

}  // namespace

void check_escape(State& state, std::string_view text, Position position) {
  if (state.equations().checks_escape(text)) return;
  const Escape escape = scan_escape(text, 0);
  const std::string_view source = text.substr(0, escape.end);
  const bool is_unknown_glyph =
      escape.kind == EscapeKind::Glyph && find_glyph(escape.argument) == nullptr;
  if (escape.kind == EscapeKind::Invalid || is_unknown_glyph) {
    if (is_translated_font(state, text, escape)) return;
    state.context().report(msg::kInvalidEscape, position, {source});
  } else if (escape.kind == EscapeKind::Undefined) {
    state.context().report(msg::kUndefinedEscape, position, {source});
  } else if (escape.kind == EscapeKind::Unsupported) {
    state.context().report(msg::kUnsupportedEscape, position, {source});
  }
}

void check_whole_escape(State& state, std::string_view text, Position position) {
  if (state.equations().checks_escape(text)) return;
  const Escape escape = scan_escape(text, 0);
  const char letter = peek(text, text.find_first_not_of('E', 1));
  if (letter == '(' || (letter == '[' && text.ends_with(']'))) {
    check_glyph_name(state, escape.argument, text, position);
  } else if (escape.kind == EscapeKind::Invalid) {
    if (is_translated_font(state, text, escape)) return;
    state.context().report(msg::kInvalidArgument, position, {text});
  } else if (escape.kind == EscapeKind::Undefined && letter != '\\') {
    state.context().report(msg::kUndefinedEscape, position, {text});
  } else if (escape.kind == EscapeKind::Unsupported || letter == 'r') {
    state.context().report(msg::kUnsupportedEscape, position, {text});
  }
}

void check_glyph_name(State& state, std::string_view name, std::string_view text,
                      Position position) {
  if (name.size() < 2 && name != "-") {
    state.context().report(msg::kInvalidGlyph, position, {text});
  } else if (is_number(name)) {
    const std::string bracketed = "\\[" + std::string(name) + "]";
    if (scan_escape(bracketed, 0).kind != EscapeKind::Glyph) return;
    state.context().report(msg::kInvalidGlyph, position, {text});
  } else if (find_glyph(name) == nullptr) {
    state.context().report(msg::kUnknownGlyph, position, {text});
  }
}

}  // namespace eqd::roff
