#pragma once

#include <cstdint>
#include <vector>

#include "core/tree/tag_index.h"
#include "mdoc/tree.h"

namespace eqd::mdoc {

class Validator;

// The tags of an mdoc(7) page. While the validator walks the tree, its checks propose candidates,
// and each is noted with the paragraph or item that it is in. A chosen one gives its id to the
// start of that, so that a jump shows the whole, and stays behind as a link to it.
class Tags : public TagIndex {
 public:
  using TagIndex::TagIndex;

  // For each macro's node: before its children, and before and after its check.
  void enter(Node& node) {
    if (bounds_paragraph(node)) begin_paragraph(node);
  }
  void leave_children(const Node& node) {
    if (!paragraphs_.empty() && paragraphs_.back().container == &node) paragraphs_.pop_back();
    const bool ends_list = node.is(Macro::Bl) && (node.is(NodeKind::Block) || is_end_marker(node));
    if (ends_list) set_paragraph(*node.parent, nullptr);
  }
  void leave(Node& node) {
    if (node.flags.anchor) found_.push_back({&node, paragraph()});
  }
  // No paragraph reaches into a table cell. leave_children() ends this.
  void enter_cell(const Node& cell) { set_paragraph(cell, nullptr); }

  // The first function of a paragraph is its subject, and each later one is less so.
  void propose_function(Node& node) { propose_own_text(node, {Evidence::Defined, functions_++}); }
  void restart_functions() { functions_ = 0; }

  // Chooses among the candidates, and puts the ids and the permalinks in their places.
  void place(Validator& validator);

 private:
  // The paragraph that is in hand among a node's children, and below them.
  struct Paragraph {
    const Node* container;
    Node* start;  // a .Pp, or an .It or a part of one; null if a heading or display came later
  };
  // A candidate, with the start of the paragraph that it is in.
  struct Found {
    Node* node;
    Node* paragraph;
  };

  static bool bounds_paragraph(const Node& node) {
    switch (node.macro) {
      case Macro::Bd:
      case Macro::D1:
      case Macro::Dl:
      case Macro::It:
      case Macro::Pp:
      case Macro::Sh:
      case Macro::Ss: return true;
      default: return false;
    }
  }
  Node* paragraph() const { return paragraphs_.empty() ? nullptr : paragraphs_.back().start; }
  void begin_paragraph(Node& node);
  void set_paragraph(const Node& container, Node* start);

  std::vector<Paragraph> paragraphs_;  // outermost first
  std::vector<Found> found_;
  uint32_t functions_ = 0;
};

}  // namespace eqd::mdoc
