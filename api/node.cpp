#include "core/tree/node.h"

#include "api/include/eqdoc.hpp"
#include "api/meaning.h"
#include "core/roomy_stack.h"
#include "model/lower.h"
#include "tbl_stub/table.h"

namespace eqdoc {
namespace {

const eqd::Node& inner(const void* node) { return *static_cast<const eqd::Node*>(node); }

// A cell has no node in the tree. Its handle is that of its row, with its number from 1.
std::span<const eqd::tbl::Cell> cells(const void* row) { return inner(row).row->cells; }

}  // namespace

Node::Kind Node::kind() const {
  using eqd::NodeKind;
  if (cell_ != 0) return Kind::TableCell;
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
  const eqd::Node& node = inner(node_);
  const bool is_leaf = node.first_child == nullptr && !node.is(eqd::NodeKind::TableRow);
  const eqd::Recursion depth = is_leaf ? eqd::Recursion::Shallow : eqd::Recursion::Any;
  const eqd::Document& document = *static_cast<const eqd::Document*>(document_);
  std::string words;
  eqd::read_aside({}, document, depth, [&](eqd::Context& context) {
    words = cell_ == 0 ? eqd::model::words_of(context, document, node)
                       : eqd::model::words_of(context, document, cells(node_)[cell_ - 1]);
  });
  return words;
}

unsigned Node::line() const { return inner(node_).position.line; }
unsigned Node::column() const { return eqd::public_column(inner(node_).position); }

Node Node::first_child() const {
  const eqd::Node& node = inner(node_);
  if (cell_ != 0) {
    const eqd::Node* tree = cells(node_)[cell_ - 1].tree;
    return {document_, tree == nullptr ? nullptr : tree->first_child};
  }
  if (node.is(eqd::NodeKind::TableRow) && !node.row->cells.empty()) return {document_, node_, 1};
  return {document_, node.first_child};
}

Node Node::next_sibling() const {
  if (cell_ == 0) return {document_, inner(node_).next};
  return cell_ < cells(node_).size() ? Node(document_, node_, cell_ + 1) : Node();
}

}  // namespace eqdoc
