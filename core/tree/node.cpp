#include "core/tree/node.h"

#include <utility>

#include "core/tree/tree_builder.h"

namespace eqd {
namespace {

enum class Toward : uint8_t { Backward, Forward };

template <Toward Way>
Node* neighbour(const Node& node) {
  return Way == Toward::Forward ? node.next : node.previous;
}

// The farthest node that is known to be in one run with this transparent one.
template <Toward Way>
Node* leap(Node* node) {
  const bool leads_there = node->shortcut_is_forward == (Way == Toward::Forward);
  return node->shortcut != nullptr && leads_there ? node->shortcut : node;
}

// The first node from `start` on that is not transparent. Those on the way get a shortcut to the
// end of their run. The end itself keeps any that it has, which leads back the other way.
template <Toward Way>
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
    node->shortcut_is_forward = Way == Toward::Forward;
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
  return skip_transparent<Toward::Forward>(node.first_child);
}
Node* previous_visible(const Node& node) {
  return skip_transparent<Toward::Backward>(node.previous);
}
Node* next_visible(const Node& node) { return skip_transparent<Toward::Forward>(node.next); }

// Nodes lie together, and not among texts and equations, so that a walk reads less memory.
void TreeBuilder::reserve_nodes() {
  constexpr size_t kCount = 64;
  spare_ = reinterpret_cast<Node*>(context_.arena.allocate(kCount * sizeof(Node)));
  spare_end_ = spare_ + kCount;
}

void TreeBuilder::append_copy(Node& text, std::string_view word) {
  const std::string_view last = joined_.view();
  if (text.text.data() != last.data() || text.text.size() != last.size()) {
    joined_ = ArenaText(text.text);
  }
  joined_.append(context_.arena, " ");
  joined_.append(context_.arena, word);
  text.text = joined_.view();
}

// The cell knows the node that the table stands in, but is not among its children.
Node& TreeBuilder::enter_cell(Position position) {
  no_fill_outside_cell_ = std::exchange(no_fill, false);
  Node& cell = make(NodeKind::Cell, Macro::None, position);
  cell.parent = std::exchange(current_, &cell);
  ++depth_;
  return cell;
}

void TreeBuilder::leave_cell() {
  while (!current_->is(NodeKind::Cell)) close();
  close();
  no_fill = no_fill_outside_cell_;
}

}  // namespace eqd
