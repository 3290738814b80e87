// The columns that roff text takes, before it is spelled.
#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/unicode.h"
#include "out_term/equations.h"
#include "out_term/likeness.h"
#include "out_term/raised_text.h"
#include "out_term/spelling.h"

namespace eqd::term {
namespace {

// In ASCII, mandoc counts each byte of an overstrike.
size_t width_of_glyph(const Page& page, const Run& glyph) {
  if (!page.utf8) return likeness_of(page, glyph).size();
  return is_control(glyph.character) && glyph.character != '\t' ? 1
                                                                : character_width(glyph.character);
}

size_t width_of_script(Page& page, const Run& script) {
  const ScriptForm form = form_of(script, page.utf8);
  return width_of(page, script.text) + (form == ScriptForm::Enclosed ? 3
                                        : form == ScriptForm::Marked ? 1
                                                                     : 0);
}

// Nothing for what is no character, and so is not what a \z before it applies to.
std::optional<size_t> width_of_escape(Page& page, const Run& run) {
  switch (run.kind) {
    case RunKind::Glyph:
    case RunKind::FixedSpace: return width_of_glyph(page, run);
    case RunKind::Raised:
    case RunKind::Lowered: return width_of_script(page, run);
    case RunKind::Overstrike: return std::ranges::any_of(run.text, is_overstruck) ? 1 : 0;
    case RunKind::DeviceName: return device_name(page).size();
    case RunKind::Equation: return width_in_sentence(page, *run.equation);
    default: return std::nullopt;
  }
}

}  // namespace

size_t width_of(Page& page, std::string_view text) {
  const char* first = find_byte(text.data(), text.data() + text.size(), [](Chunk chunk) {
    return chunk.any_of<'\\'>() | chunk.below(' ');
  });
  auto width = static_cast<size_t>(first - text.data());
  bool advances = true;
  const auto count = [&](size_t columns) { width += std::exchange(advances, true) ? columns : 0; };
  Fonts fonts;
  for (Decoder decoder(tail(text, width), fonts, page.equations, page.notations);
       !decoder.done();) {
    const Run run = decoder.next();
    if (run.kind == RunKind::ZeroAdvance) advances = false;
    if (const auto columns = width_of_escape(page, run)) count(*columns);
    for (size_t at = 0; run.kind == RunKind::Characters && at < run.text.size();) {
      const auto [character, size] = decode_utf8(tail(run.text, at));
      count(width_of_glyph(page, {.character = character}));
      at += size;
    }
  }
  return width;
}

}  // namespace eqd::term
