#include "core/node.h"

#include "api/include/eqdoc.hpp"
#include "api/plain_text.h"

namespace eqdoc {
namespace {

const eqd::Node& inner(const void* node) { return *static_cast<const eqd::Node*>(node); }

}  // namespace

Node::Kind Node::kind() const {
  using eqd::NodeKind;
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

std::string Node::text() const { return eqd::plain_words(inner(node_)); }
unsigned Node::line() const { return inner(node_).position.line; }
unsigned Node::column() const { return line() == 0 ? 0 : inner(node_).position.column + 1; }

Node Node::first_child() const { return Node(inner(node_).first_child); }
Node Node::next_sibling() const { return Node(inner(node_).next); }

}  // namespace eqdoc
