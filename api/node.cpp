#include "core/tree/node.h"

#include "api/include/eqdoc.hpp"
#include "api/plain_text.h"
#include "api/position.h"
#include "tbl_stub/table.h"

namespace eqdoc {
namespace {

const eqd::Node& inner(const void* node) { return *static_cast<const eqd::Node*>(node); }

// A cell has no node in the tree. Its handle is that of its row, with the row's model and an index.
std::span<const eqd::tbl::Cell> cells(const void* row) {
  return static_cast<const eqd::tbl::Row*>(row)->cells;
}

}  // namespace

Node::Kind Node::kind() const {
  using eqd::NodeKind;
  if (row_ != nullptr) return Kind::TableCell;
  switch (inner(node_).kind) {
    case NodeKind::Root: break;
    case NodeKind::Cell: return Kind::TableCell;
    case NodeKind::Block: return Kind::Block;
    case NodeKind::Head: return Kind::Head;
    case NodeKind::Body: return Kind::Body;
    case NodeKind::Tail: return Kind::Tail;
    case NodeKind::Element: return Kind::Element;
    case NodeKind::Text: return Kind::Text;
    case NodeKind::Comment: return Kind::Comment;
    case NodeKind::TableRow: return Kind::TableRow;
    case NodeKind::Equation: return Kind::Equation;
  }
  return Kind::Root;
}

std::string_view Node::macro() const {
  return inner(node_).is(eqd::Macro::None) ? "" : eqd::macro_name(inner(node_).macro);
}

std::string Node::text() const {
  if (row_ != nullptr) return eqd::plain_words(cells(row_)[cell_]);
  return eqd::plain_words(inner(node_));
}

unsigned Node::line() const { return inner(node_).position.line; }
unsigned Node::column() const { return eqd::public_column(inner(node_).position); }

Node Node::first_child() const {
  const eqd::Node& node = inner(node_);
  if (row_ != nullptr) {
    const eqd::Node* tree = cells(row_)[cell_].tree;
    return Node(tree == nullptr ? nullptr : tree->first_child);
  }
  if (node.is(eqd::NodeKind::TableRow) && !node.row->cells.empty()) return Node(node_, node.row, 0);
  return Node(node.first_child);
}

Node Node::next_sibling() const {
  if (row_ == nullptr) return Node(inner(node_).next);
  return cell_ + 1 < cells(row_).size() ? Node(node_, row_, cell_ + 1) : Node();
}

}  // namespace eqdoc
