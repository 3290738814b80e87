#pragma once

#include <string_view>

#include "core/memory/arena.h"
#include "core/tree/node.h"

namespace eqd::roff {

// .fc: text between two delimiters is padded out to the next tab stop.
struct Fields {
  char delimiter = '\0';  // '\0' while fields are off
  char padding = ' ';
  const Node* tab_stops = nullptr;  // the last .ta
};

// The text line with each field's delimiters gone and its padding in place.
std::string_view pad_fields(Arena& arena, const Fields& fields, std::string_view line);

}  // namespace eqd::roff
