#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "core/tree/walk.h"
#include "mdoc/phrasing.h"
#include "out_markdown/markdown.h"
#include "out_markdown/writer.h"

namespace eqd::markdown {

// Writes the nodes of an mdoc(7) tree.
class Walker {
 public:
  Walker(Context& page_context, Markdown& out, const EquationText& equation_text)
      : context(page_context), markdown(out), equation_text_(equation_text) {}

  void write(const Node& node);
  void write_children(const Node& node) {
    for (const Node& child : node.children()) write(child);
  }

  Context& context;
  Markdown& markdown;
  mdoc::AuthorLines authors;
  std::vector<size_t> counts;  // for each open list, of its items or of its row's cells

 private:
  void write_text(const Node& node);
  void write_macro(const Node& node);
  void write_request(const Node& node);
  void write_equation(const Node& node);

  const EquationText& equation_text_;
};

// How one macro is written. Both functions are called for an Element, or for a Block and each
// of its parts, or for the one part that is named.
struct Style {
  Macro macro = Macro::None;
  Visit (*enter)(Walker&, const Node&) = nullptr;
  void (*leave)(Walker&, const Node&) = nullptr;
  std::string_view mark{};  // for enter_marked() and leave_marked()
  NodeKind part = NodeKind::Root;
};

extern const MacroTable<Style> kStyles;

// table.cpp
void write_table(Walker& walker, const Node& row);

}  // namespace eqd::markdown
