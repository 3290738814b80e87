// .Tg, and where the tags of a page end up.
#include "core/text/scan.h"
#include "mdoc/checks.h"
#include "mdoc/validator.h"
#include "tbl_stub/table.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

Node* next_in_source(const Node& start) {
  const Node* node = &start;
  while (node != nullptr && node->next == nullptr) node = node->parent;
  return node == nullptr ? nullptr : node->next;
}

Node* if_filled(Node* node) { return node->first_child == nullptr ? nullptr : node; }

Node* part_to_tag_in_item(Node& item) {
  if (!item.is(NodeKind::Block)) return &item;
  const ListType type = list_of(item).list;
  if (type == ListType::Column) return &item;
  return has_item_heads(type) ? item.head() : if_filled(&last_body(item));
}

// The part of the node after a .Tg that can carry its tag, or null.
Node* part_to_tag(Node& node) {
  const bool is_block = node.is(NodeKind::Block);
  switch (node.macro) {
    case Sh:
    case Ss:
    case Fo: return is_block ? if_filled(node.head()) : nullptr;
    case Bd:
    case Bl:
    case D1:
    case Dl: return is_block ? if_filled(node.body()) : nullptr;
    case It: return part_to_tag_in_item(node);
    case Pp: return &node;
    case Cm:
    case Dv:
    case Em:
    case Er:
    case Ev:
    case Fl:
    case Fn:
    case Ic:
    case Li:
    case Ms:
    case No:
    case Sy: return if_filled(&node);
    default: return nullptr;
  }
}

bool is_valid_term(Validator& validator, const Node& macro, const Node* term) {
  if (term == nullptr || term->text.empty()) {
    validator.report(msg::kEmptyMacro, macro, {"Tg"});
    return false;
  }
  size_t end = 0;
  while (end < term->text.size() && is_graphic(term->text[end]) && term->text[end] != '\\') ++end;
  if (end == term->text.size()) return true;
  validator.context.report(msg::kBadTag, position_in(*term, end), {"Tg ", term->text});
  return false;
}

// Walks the tree with the node that starts the paragraph or item in hand.
class TagPlacer {
 public:
  explicit TagPlacer(Validator& validator) : validator_(validator) {}

  void place_below(Node& parent, Node* start) {
    for (Node* node = parent.first_child; node != nullptr; node = node->next) {
      if (node->is_text()) continue;
      if (node->flags.anchor) place(*node, start);
      if (node->is(NodeKind::TableRow)) {
        tbl::for_each_cell_tree(*node->row, [this](Node& cell) { place_below(cell, nullptr); });
      }
      if (bounds_paragraph(*node)) start = node->is(Pp) || node->is(It) ? node : nullptr;
      if (node->first_child != nullptr) place_below(*node, start);
    }
  }

 private:
  static bool bounds_paragraph(const Node& node) {
    switch (node.macro) {
      case Pp:
      case It:
      case Sh:
      case Ss:
      case Bd:
      case Bl:
      case D1:
      case Dl: return true;
      default: return false;
    }
  }

  void place(Node& node, Node* start) {
    if (node.is(Pp)) {
      link_first_words(node.next, node);
    } else if (node.is(Bd) || node.is(D1) || node.is(Dl)) {
      link_first_words(node.first_child, node);
    } else if (!node.is(Bl)) {
      if (start != nullptr && (node.is(NodeKind::Element) || node.is(Fo)))
        move_anchor(node, *start);
      const Node* first = node.first_child;
      const bool is_marked_item = node.is(It) && first != nullptr && !first->is_text();
      node.flags.permalink = !node.is(Tg) && !is_marked_item;
      node.flags.hidden = node.flags.hidden || (node.is(Tg) && !node.flags.anchor);
    }
  }

  static Node& anchor_of(Node& start) {
    if (!start.is(It) || start.is(NodeKind::Block)) return start;
    const ListType type = list_of(start).list;
    if (type == ListType::Column) return *start.parent;
    return has_item_heads(type) ? *start.parent->head() : start;
  }

  void move_anchor(Node& node, Node& start) {
    Node& anchor = anchor_of(start);
    if (anchor.tag != nullptr) return;
    anchor.tag = &validator_.context.arena.make<std::string_view>(tag_term(node));
    anchor.flags.anchor = true;
    node.flags.anchor = false;
  }

  // The permalink of a paragraph or display is its first few words.
  void link_first_words(Node* text, const Node& anchor) {
    constexpr size_t kLeastBytes = 5;
    if (text == nullptr || !text->is_text() || text->text.empty() || text->text[0] == ' ') return;
    const size_t space = text->text.find(' ', kLeastBytes);
    if (space != std::string_view::npos && space + 1 < text->text.size()) {
      Node& rest = validator_.generate(tail(text->text, space + 1), *text);
      rest.flags = text->flags;
      rest.flags.starts_line = false;
      insert_after(*text, rest);
      text->text = text->text.substr(0, space);
    }
    text->tag = &validator_.context.arena.make<std::string_view>(tag_term(anchor));
    text->flags.permalink = true;
  }

  Validator& validator_;
};

}  // namespace

void check_manual_tag(Validator& validator, Node& node) {
  Node* next = next_in_source(node);
  const Node* term = node.first_child;
  if (term == nullptr && next != nullptr) term = next->first_child;
  const bool valid =
      is_valid_term(validator, node, term != nullptr && term->is_text() ? term : nullptr);
  if (node.first_child != node.last_child) {
    const Node& excess = *node.first_child->next;
    validator.report(msg::kExcessArguments, excess, {"Tg ... ", excess.text});
  }
  if (!valid) {
    unlink(node);
    return;
  }
  Node* target = next == nullptr || next->flags.anchor ? nullptr : part_to_tag(*next);
  validator.tags.put(term->text, kManualTag, target == nullptr ? node : *target);
  node.flags.hidden = target != nullptr;
}

void place_tags(Validator& validator) {
  TagPlacer(validator).place_below(validator.document.root, nullptr);
}

}  // namespace eqd::mdoc
