#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/text/runs.h"
#include "out_term/page.h"
#include "out_term/setter/paragraph.h"

// How a terminal spells decoded runs, in UTF-8 or with ASCII likenesses.
namespace eqd::term {

// Where lines may break inside a word.
enum class Breaks : uint8_t { Nowhere, AtSpaces, AtSpacesAndHyphens };

// What a word takes from the macros around it.
struct Manner {
  Breaks breaks = Breaks::AtSpaces;
  LinkNumber link = kNoLink;
  uint32_t line_room = 0;  // how long a rule is that gives no length
  bool emboldens_italic = false;
};

enum class WordEnd : uint8_t { Plain, Continues };  // the latter for \c

inline void use_font(Font font, Manner manner, Paragraph& paragraph) {
  if (manner.emboldens_italic && is_italic(font)) font = Font::BoldItalic;
  paragraph.text.use_style({font, manner.link != kNoLink ? manner.link : paragraph.open_link});
}

// Copies the characters that print as they are, and returns their size.
[[gnu::always_inline]] inline size_t copy_ordinary(const Page& page, std::string_view text,
                                                   Breaks breaks, Buffer& bytes, Padding padding) {
  char* out = bytes.room(text.size());
  const auto until = [&](auto stops) {
    return copy_until(text.data(), text.data() + text.size(), out, stops, padding);
  };
  const char* stop = nullptr;
  if (breaks == Breaks::Nowhere || !page.utf8) {
    const ByteMask foreign = page.utf8 ? 0 : first_bytes(kChunkBytes);
    const ByteMask fixed = breaks == Breaks::Nowhere ? first_bytes(kChunkBytes) : 0;
    stop = until([=](Chunk c) {
      return c.any_of<'-', '\t', '\\'>() | (c.non_ascii() & foreign) | (c.any_of<' '>() & fixed);
    });
  } else {
    stop = until([](Chunk c) { return c.any_of<'-', '\t', '\\'>(); });
  }
  bytes.commit(out);
  return static_cast<size_t>(stop - text.data());
}

// The two steps of spell(). Most texts need only the first, which returns how much it has copied.
[[gnu::always_inline]] inline size_t copy_start(const Page& page, std::string_view text,
                                                Manner manner, Font font, Paragraph& paragraph,
                                                Padding padding) {
  if (text.empty() || text[0] == '\\') return 0;
  use_font(font, manner, paragraph);
  return copy_ordinary(page, text, manner.breaks, paragraph.text.bytes, padding);
}
WordEnd spell_from(Page& page, std::string_view text, size_t at, Manner manner, Fonts& fonts,
                   Paragraph& paragraph, Padding padding);

// Appends what roff text prints to a paragraph.
WordEnd spell(Page& page, std::string_view text, Manner manner, Fonts& fonts, Paragraph& paragraph);

// Columns that roff text takes, as mandoc reckons them when it lays out labels and tables.
size_t width_of(Page& page, std::string_view text);

}  // namespace eqd::term
