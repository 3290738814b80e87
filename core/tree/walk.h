#pragma once

#include <cstdint>

#include "core/tree/node.h"

namespace eqd {

enum class Visit : uint8_t { Children, SkipChildren };

// Calls enter(node) -> Visit and leave(node) for everything below `root`, in document
// order and without recursion. It does not look into table cells.
template <typename Enter, typename Leave>
void walk(const Node& root, Enter enter, Leave leave) {
  const Node* node = root.first_child;
  while (node != nullptr) {
    if (enter(*node) == Visit::Children && node->first_child != nullptr) {
      node = node->first_child;
      continue;
    }
    leave(*node);
    while (node->next == nullptr && node->parent != &root) {
      node = node->parent;
      leave(*node);
    }
    node = node->next;
  }
}

template <typename Enter>
void walk(const Node& root, Enter enter) {
  walk(root, enter, [](const Node&) {});
}

// As walk(), for those that change the tree. leave(node) is called only if enter(node) asked for
// the children. It may unlink the node or what precedes it; what it puts after the node is skipped.
template <typename Enter, typename Leave>
void edit_below(Node& root, Enter enter, Leave leave) {
  Node* parent = &root;
  Node* node = root.first_child;
  while (true) {
    if (node == nullptr) {
      if (parent == &root) return;
      Node& finished = *parent;
      parent = finished.parent;
      node = finished.next;
      leave(finished);
    } else if (enter(*node) == Visit::Children) {
      parent = node;
      node = node->first_child;
    } else {
      node = node->next;
    }
  }
}

}  // namespace eqd
