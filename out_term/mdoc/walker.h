#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/tree/walk.h"
#include "mdoc/phrasing.h"
#include "out_term/terminal.h"

namespace eqd::term::mdoc_writer {

// A list's measures in columns, taken once for all its items.
struct ListLayout {
  int offset = 0;
  int width = 0;
  std::vector<int> column_starts{};  // one more than there are columns
  size_t items = 0;                  // so far
  size_t cells = 0;                  // so far, in this row
};

// Writes nodes to one terminal. The margins and fonts that a macro sets last until its
// node is left.
class Walker {
 public:
  explicit Walker(Terminal& out);

  void write(const Node& node);
  void write_children(const Node& node) {
    for (const Node& child : node.children()) write(child);
  }

  // With no space before it.
  void attach(std::string_view text) {
    terminal.join();
    terminal.word(text);
  }
  void word_in(Font font, std::string_view text) {
    terminal.push_font(font);
    terminal.word(text);
    terminal.pop_font();
  }
  void begin_keep() {
    terminal.begin_keep();
    in_keep = true;
  }
  void end_keep() {
    terminal.end_keep();
    in_keep = false;
  }
  // Columns of a -width or -offset: a length with a unit, or else text to measure.
  int measure(std::string_view value, Position position) const;
  // Moves the left margin, but not off the page.
  void indent_by(int columns);
  // The empty line before a display or an item, unless a heading is right before it.
  void space_before_block(const Node& block);

  Terminal& terminal;
  size_t indent;  // of a section's text
  std::vector<ListLayout> lists;
  mdoc::AuthorLines authors;
  bool in_keep = false;

 private:
  struct OpenBody {
    const Node* body;
    size_t font_depth;
  };

  void write_text(const Node& node);
  void write_macro(const Node& node);
  void write_embedded(const Node& node);
  size_t font_depth_outside(const Node& marker) const;

  std::vector<OpenBody> awaiting_markers_;
};

// How one macro is written. Both functions are called for an Element, or for a Block and
// each of its parts.
struct Style {
  Macro macro = Macro::None;
  Visit (*enter)(Walker&, const Node&) = nullptr;
  void (*leave)(Walker&, const Node&) = nullptr;
};

extern const MacroTable<Style> kStyles;

}  // namespace eqd::term::mdoc_writer
