#include "core/tree/node.h"

namespace eqd {
namespace {

Node* skip_transparent(Node* node, Node* Node::* direction) {
  while (node != nullptr && is_transparent(*node)) node = node->*direction;
  return node;
}

void link(Node& parent, Node* previous, Node* next, Node& node) {
  node.parent = &parent;
  node.previous = previous;
  node.next = next;
  (previous == nullptr ? parent.first_child : previous->next) = &node;
  (next == nullptr ? parent.last_child : next->previous) = &node;
}

}  // namespace

void insert_before(Node& sibling, Node& node) {
  link(*sibling.parent, sibling.previous, &sibling, node);
}

void insert_after(Node& sibling, Node& node) {
  link(*sibling.parent, &sibling, sibling.next, node);
}

void prepend_child(Node& parent, Node& node) { link(parent, nullptr, parent.first_child, node); }

void unlink(Node& node) {
  if (node.parent == nullptr) return;
  (node.previous == nullptr ? node.parent->first_child : node.previous->next) = node.next;
  (node.next == nullptr ? node.parent->last_child : node.next->previous) = node.previous;
  node.parent = node.previous = node.next = nullptr;
}

bool is_transparent(Macro macro) {
  using enum Macro;
  switch (macro) {
    case ad:
    case ft:
    case ll:
    case mc:
    case po:
    case ta:
    case Db:
    case Es:
    case Sm:
    case Tg:
    case DT:
    case UC:
    case PD:
    case AT: return true;
    default: return false;
  }
}

bool is_transparent(const Node& node) {
  return node.is(NodeKind::Comment) || node.flags.hidden || is_transparent(node.macro);
}

Node* first_visible_child(const Node& node) {
  return skip_transparent(node.first_child, &Node::next);
}
Node* previous_visible(const Node& node) {
  return skip_transparent(node.previous, &Node::previous);
}
Node* next_visible(const Node& node) { return skip_transparent(node.next, &Node::next); }

}  // namespace eqd
