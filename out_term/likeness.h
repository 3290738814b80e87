#pragma once

#include <string_view>

#include "core/text/glyphs.h"
#include "core/text/runs.h"
#include "out_term/page.h"

// What the spelling of a text and its width must agree on.
namespace eqd::term {

inline std::string_view device_name(const Page& page) { return page.utf8 ? "utf8" : "ascii"; }

inline std::string_view likeness_of(const Page& page, const Run& glyph) {
  if (glyph.character == U'″') return page.profile.double_prime;
  return glyph.text.empty() ? ascii_rendering(glyph.character) : glyph.text;
}

// mandoc overstrikes only ASCII, and takes the name of an escape for its characters.
constexpr bool is_overstruck(char c) { return is_graphic(c) && c != '\\'; }

}  // namespace eqd::term
