#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "model/text/phrase.h"

namespace eqd::model {

// Where some text stands, as far as that changes what its fonts mean.
enum class Setting : uint8_t {
  Prose,
  Heading,  // nothing in it is a link
  Tag,      // italics are arguments, and a word with a dash is an option in any font
  Usage,    // the same, and bold is what is typed
  Example,  // fonts are only fonts
};

// The role of `words`, which have no blank at their ends, and are followed by `after`.
std::optional<Role> role_of(std::string_view words, std::string_view after, const Style& style,
                            Setting setting);

// Some pages put quotes inside a font of fixed width, since a terminal cannot show the font.
bool has_stand_in_quotes(std::string_view words);

// The bytes of the option that starts at `index` of roman text; 0 if none does.
size_t plain_option_at(std::string_view text, size_t index, Setting setting);

}  // namespace eqd::model
