#include "core/tree/node.h"

namespace eqd {
namespace {

enum class Direction : uint8_t { Backward, Forward };

template <Direction Way>
Node* neighbour(const Node& node) {
  return Way == Direction::Forward ? node.next : node.previous;
}

// The farthest node that is known to be in one run with this transparent one.
template <Direction Way>
Node* leap(Node* node) {
  const bool leads_there = node->shortcut_is_forward == (Way == Direction::Forward);
  return node->shortcut != nullptr && leads_there ? node->shortcut : node;
}

// The first node from `start` on that is not transparent. Those on the way get a shortcut to the
// end of their run. The end itself keeps any that it has, which leads back the other way.
template <Direction Way>
Node* skip_transparent(Node* start) {
  Node* end = nullptr;
  Node* found = start;
  for (; found != nullptr && is_transparent(*found); found = neighbour<Way>(*end)) {
    end = leap<Way>(found);
  }
  if (end == nullptr || end == start) return found;
  for (Node* node = start; node != end && node != found;) {
    Node* const onward = neighbour<Way>(*leap<Way>(node));
    node->shortcut = end;
    node->shortcut_is_forward = Way == Direction::Forward;
    node = onward;
  }
  if (end->shortcut == nullptr) end->shortcut = end;
  return found;
}

// Every node that a shortcut touches or spans has one, so this finds all that a change at
// `node` could make wrong.
void forget_shortcuts_around(Node& node) {
  for (Node* other = node.previous; other != nullptr && other->shortcut != nullptr;
       other = other->previous) {
    other->shortcut = nullptr;
  }
  for (Node* other = &node; other != nullptr && other->shortcut != nullptr; other = other->next) {
    other->shortcut = nullptr;
  }
}

void link(Node& parent, Node* previous, Node* next, Node& node) {
  const auto has_shortcut = [](const Node* side) {
    return side != nullptr && side->shortcut != nullptr;
  };
  if (has_shortcut(previous) && has_shortcut(next)) forget_shortcuts_around(*next);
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
  if (node.shortcut != nullptr) forget_shortcuts_around(node);
  (node.previous == nullptr ? node.parent->first_child : node.previous->next) = node.next;
  (node.next == nullptr ? node.parent->last_child : node.next->previous) = node.previous;
  node.parent = node.previous = node.next = nullptr;
}

void lift_body(Node& block) {
  Node& body = *block.body();
  Node* first = std::exchange(body.first_child, nullptr);
  Node* last = std::exchange(body.last_child, nullptr);
  if (first == nullptr) return;
  for (Node& content : Siblings(first)) content.parent = block.parent;
  first->previous = &block;
  last->next = std::exchange(block.next, first);
  (last->next == nullptr ? block.parent->last_child : last->next->previous) = last;
}

void mark_filled(Node& node) {
  node.flags.no_fill = false;
  for (Node& child : node.children()) mark_filled(child);
}

bool is_transparent(const Node& node) {
  return node.is(NodeKind::Comment) || node.flags.hidden || is_transparent(node.macro);
}

Node* first_visible_child(const Node& node) {
  return skip_transparent<Direction::Forward>(node.first_child);
}
Node* previous_visible(const Node& node) {
  return skip_transparent<Direction::Backward>(node.previous);
}
Node* next_visible(const Node& node) { return skip_transparent<Direction::Forward>(node.next); }

}  // namespace eqd
