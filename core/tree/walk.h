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

}  // namespace eqd
