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

// Appends what roff text prints to a paragraph.
WordEnd spell(Page& page, std::string_view text, Manner manner, Fonts& fonts, Paragraph& paragraph);

// Columns that roff text takes, as mandoc reckons them when it lays out labels and tables.
size_t width_of(Page& page, std::string_view text);

}  // namespace eqd::term
