#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "core/settings/diagnostics.h"
#include "core/tree/macro.h"

namespace eqd {

namespace eqn {
struct Equation;
}
namespace tbl {
struct Row;
}
namespace mdoc {
struct Attributes;
enum class Section : uint8_t;
}  // namespace mdoc

enum class NodeKind : uint8_t {
  Root,
  Cell,   // the root of a table cell's content; it has no siblings
  Block,  // a macro with parts: its children are a Head, Bodies and perhaps a Tail
  Head,
  Body,
  Tail,
  Element,  // a macro or request whose children are its content or arguments
  Text,
  Comment,  // only before the first macro
  TableRow,
  Equation,
};

// What a node's place in the source, and validation, say about how it prints.
// What parsers set on every word is in the first byte, so that no access spans two.
struct NodeFlags {
  bool starts_line : 1 = false;  // first thing on its input line
  bool no_fill : 1 = false;
  bool ends_sentence : 1 = false;
  bool hyphens_break : 1 = false;      // a line may break after a '-' between two letters
  bool opening_delimiter : 1 = false;  // no space follows it
  bool closing_delimiter : 1 = false;  // no space precedes it
  bool synopsis : 1 = false;           // mdoc(7) macros take the form that they have in SYNOPSIS
  bool hidden : 1 = false;             // prints nothing in any output

  bool generated : 1 = false;     // not in the source
  bool anchor : 1 = false;        // a tag points here: HTML gives it an id
  bool holds_anchor : 1 = false;  // for the placing of mdoc's tags: one is below it
  bool permalink : 1 = false;     // HTML makes it a link to that id
  bool redundant : 1 = false;     // .fi or .nf that changes nothing
};

struct Node;

// Iterates over siblings. The loop's body may unlink the node in hand.
template <typename N>
class Siblings {
 public:
  class Iterator {
   public:
    explicit Iterator(N* node) : node_(node), next_(node == nullptr ? nullptr : node->next) {}
    N& operator*() const { return *node_; }
    void operator++() { *this = Iterator(next_); }
    bool operator==(const Iterator& other) const { return node_ == other.node_; }

   private:
    N* node_;
    N* next_;
  };

  explicit Siblings(N* first) : first_(first) {}
  Iterator begin() const { return Iterator(first_); }
  Iterator end() const { return Iterator(nullptr); }

 private:
  N* first_;
};

// Parsers and rewrites build and change nodes; writers only read them.
struct Node {
  Node() = default;
  // Member by member, since g++ would clear a whole node with an instruction that is slow to start.
  Node(NodeKind node_kind, Macro node_macro, Position start, mdoc::Section in, NodeFlags how)
      : position(start), kind(node_kind), macro(node_macro), section(in), flags(how) {}

  Node* parent = nullptr;
  Node* first_child = nullptr;
  Node* last_child = nullptr;
  Node* previous = nullptr;
  Node* next = nullptr;

  // Text and Comment: valid UTF-8 with no control character but tab. Strings and
  // registers are expanded; other escapes remain, for a Decoder. In the Block of a .PP that was
  // written .LP or .P, that name. What a Text prints lies in a Buffer or an Arena, and so has
  // their padding.
  std::string_view text;
  union {
    const eqn::Equation* equation = nullptr;  // Equation
    const tbl::Row* row;                      // TableRow
    mdoc::Attributes* attributes;             // mdoc(7) macros
  };
  const std::string_view* tag = nullptr;  // the anchor's name, where it is not the node's text
  // For previous_visible() and its kin alone: in a long run of transparent siblings, how far
  // the run is known to reach from here, in the direction of `shortcut_is_forward`.
  mutable Node* shortcut = nullptr;

  Position position;
  NodeKind kind = NodeKind::Root;
  Macro macro = Macro::None;  // a Head, Body or Tail has its Block's
  mdoc::Section section{};
  NodeFlags flags;
  mutable bool shortcut_is_forward = false;

  bool is(Macro wanted) const { return macro == wanted; }
  bool is(NodeKind wanted) const { return kind == wanted; }
  bool is(Macro wanted, NodeKind wanted_kind) const { return is(wanted) && is(wanted_kind); }
  bool is_text() const { return kind == NodeKind::Text; }

  Siblings<Node> children() { return Siblings(first_child); }
  Siblings<const Node> children() const { return Siblings<const Node>(first_child); }

  // A Block's first part of that kind, or null.
  Node* part(NodeKind wanted) const {
    Node* child = first_child;
    while (child != nullptr && child->kind != wanted) child = child->next;
    return child;
  }
  Node* head() const { return part(NodeKind::Head); }
  Node* body() const { return part(NodeKind::Body); }
  Node* tail() const { return part(NodeKind::Tail); }
};

// The node to be added must be in no tree yet.
inline void append_child(Node& parent, Node& node) {
  Node* previous = std::exchange(parent.last_child, &node);
  node.parent = &parent;
  node.previous = previous;
  (previous == nullptr ? parent.first_child : previous->next) = &node;
}
void insert_before(Node& sibling, Node& node);
void insert_after(Node& sibling, Node& node);
void prepend_child(Node& parent, Node& node);

// Takes a node, with its children, out of its tree.
void unlink(Node& node);

// Moves the content of a Block's Body to right after the Block.
void lift_body(Node& block);

// Marks a node and all below it as filled text, as headings are even in no-fill mode.
void mark_filled(Node& node);

// Whether a node only changes state, so that its neighbours count as adjacent.
bool is_transparent(const Node& node);
constexpr bool is_transparent(Macro macro) {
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

// The nearest relatives that are not transparent, or null. A run of transparent nodes is crossed
// step by step only once. That is noted in the nodes, so one thread at a time may use a tree.
Node* first_visible_child(const Node& node);
Node* previous_visible(const Node& node);
Node* next_visible(const Node& node);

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
