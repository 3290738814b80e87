#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"

// A page's text stays text, with a backslash only where a reader would see markup without one.
namespace eqd::gfm {

enum class Container : uint8_t { Paragraph, Heading, Cell };

// What stands around some text.
struct Escaping {
  Container container = Container::Paragraph;
  bool starts_line = false;
  bool ends_line = false;         // else markup may follow
  bool precedes_bracket = false;  // of a link or a footnote
  bool is_in_link = false;
  // These are markup in pairs, so a paragraph with one alone may keep it.
  bool has_dollars = false;
  bool has_tildes = false;
  bool has_label = false;  // "]:", which would make the paragraph the definition of a link
};

// What `out` ends with counts as the character before the text.
void append_escaped(std::string_view text, const Escaping& escaping, Buffer& out);
void append_code_span(std::string_view text, Container container, Buffer& out);
// For the parentheses of a link.
void append_destination(std::string_view url, Buffer& out);
// Whether the URL may stand as it is between < and >.
bool is_autolink(std::string_view url);
// Enough backquotes to enclose the text, and at least `least`.
std::string backquotes_around(std::string_view text, size_t least);

// Whether asterisks between these two characters are sure to open or close emphasis. `inner` is the
// one on the side of the emphasised text.
bool can_delimit(char32_t inner, char32_t outer);

}  // namespace eqd::gfm
