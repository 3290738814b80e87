#include "core/tree/tree_builder.h"

#include <utility>

namespace eqd {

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
