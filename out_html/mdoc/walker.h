#pragma once

#include <string_view>

#include "core/tree/walk.h"
#include "mdoc/phrasing.h"
#include "out_html/html.h"

namespace eqd::html::mdoc_writer {

// Writes nodes. The elements that a macro opens are closed when its node is left.
class Walker {
 public:
  explicit Walker(Html& out) : html(out) {}

  void write(const Node& node);
  void write_children(const Node& node) {
    for (const Node& child : node.children()) write(child);
  }

  // With no space before it.
  void attach(std::string_view text) {
    html.join();
    html.text(text);
  }
  void text_in(const Tag& tag, std::initializer_list<Attribute> attributes, std::string_view text) {
    const Element element = html.open(tag, attributes);
    html.text(text);
    html.close(element);
  }

  Html& html;
  mdoc::AuthorLines authors;
  bool contents_settled = false;  // the place for a table of contents has been passed

 private:
  void write_text(const Node& node);
  void write_macro(const Node& node);
};

// How one macro is written. Both functions are called for an Element, or for a Block and
// each of its parts; `leave` comes after the node's elements are closed.
struct Style {
  Macro macro = Macro::None;
  Visit (*enter)(Walker&, const Node&) = nullptr;
  void (*leave)(Walker&, const Node&) = nullptr;
  // For enter_marked() and its like
  const Tag* tag = nullptr;
  std::string_view class_name{};
};

extern const MacroTable<Style> kStyles;

}  // namespace eqd::html::mdoc_writer
