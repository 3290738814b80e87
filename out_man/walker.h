#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "core/tree/walk.h"
#include "mdoc/phrasing.h"
#include "out_man/source.h"

namespace eqd::man_writer {

// Writes the nodes of an mdoc(7) tree as man(7).
class Walker {
 public:
  Walker(Context& page_context, Source& out) : context(page_context), source(out) {}

  void write(const Node& node);
  void write_children(const Node& node) {
    for (const Node& child : node.children()) write(child);
  }
  void write_in(Face face, const Node& node) {
    source.push_font(face);
    write(node);
    source.pop_font();
  }

  bool keeps_content() const { return context.repairs(Repair::ManContent); }

  // indents.cpp. Whatever starts a paragraph in man(7) loses the indent of the item that it is
  // in, so .RS has to bring that back.

  // Columns that roff text takes on an ASCII terminal.
  static int width_of(std::string_view text);
  // .RS by a length, or by the width of a text.
  void shift_right(std::string_view offset);
  void shift_back() { source.control_line(".RE"); }
  // .TP or .HP, for an item whose tag takes `tag_width` columns.
  void begin_item(const mdoc::Attributes& list, int tag_width);
  void resume_item();
  void end_item();
  // Between these, the items that are open have their indent already.
  void begin_level() { items_.push_back({0}); }
  void end_level() {
    if (!items_.empty()) items_.pop_back();
  }

  Context& context;
  Source& source;
  mdoc::AuthorLines authors;
  std::vector<int> item_counts;  // for each open list
  bool in_cell = false;

 private:
  struct OpenItem {
    int indent;
    bool is_shifted = false;
  };

  void write_text(const Node& node);
  void write_macro(const Node& node);

  std::vector<OpenItem> items_;
};

// How one macro is written. Both functions are called for an Element, or for a Block and each
// of its parts, or for the one part that is named.
struct Style {
  Macro macro = Macro::None;
  Visit (*enter)(Walker&, const Node&) = nullptr;
  void (*leave)(Walker&, const Node&) = nullptr;
  NodeKind part = NodeKind::Root;
};

extern const MacroTable<Style> kStyles;

// requests.cpp
void write_request(Walker& walker, const Node& node);

// embedded.cpp
void write_embedded(Walker& walker, const Node& node);

}  // namespace eqd::man_writer
