#include "core/tree/node.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

namespace eqd {
namespace {

Node* step_by_step(Node* node, Node* Node::* direction) {
  while (node != nullptr && is_transparent(*node)) node = node->*direction;
  return node;
}

// The shortcuts over transparent nodes must survive any change to the siblings.
TEST(VisibleNeighbours, AreRightAfterAnyChanges) {
  std::mt19937 random(1);
  Node parent;
  std::vector<Node> nodes(24);
  for (size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].kind = NodeKind::Element;
    nodes[i].macro = i % 6 == 0 ? Macro::br : Macro::ft;
    append_child(parent, nodes[i]);
  }
  for (int round = 0; round < 100'000; ++round) {
    Node& node = nodes[random() % nodes.size()];
    Node& other = nodes[random() % nodes.size()];
    switch (random() % 12) {
      case 0: unlink(node); break;
      case 1:
        if (node.parent == nullptr && other.parent != nullptr) insert_after(other, node);
        break;
      case 2:
        if (node.parent == nullptr && other.parent != nullptr) insert_before(other, node);
        break;
      case 3:
        if (node.parent == nullptr) append_child(parent, node);
        break;
      case 4:
        ASSERT_EQ(first_visible_child(parent), step_by_step(parent.first_child, &Node::next));
        break;
      default:
        ASSERT_EQ(previous_visible(node), step_by_step(node.previous, &Node::previous));
        ASSERT_EQ(next_visible(other), step_by_step(other.next, &Node::next));
    }
  }
}

}  // namespace
}  // namespace eqd
