#pragma once

#include <string_view>

#include "core/tree/tree_builder.h"
#include "man/statements.h"

// Folds a statement and the lines that hold its content into one.
//
// roff adds its requests to the tree as they come, so the lines cannot be held back. The
// unfinished statement is instead what is open at the end of the tree: perhaps a Head, and any
// number of fonts inside each other. Nothing else records it.
namespace eqd::man {

inline bool is_unfinished_font(const Node& node) {
  return node.is(NodeKind::Element) && is_man_macro(node.macro);
}

inline bool has_unfinished_statement(const TreeBuilder& tree) {
  return tree.current().is(NodeKind::Head) || is_unfinished_font(tree.current());
}

// Drops what cannot hold a line of that role, which messages call `name`.
void drop_unfinished(Context& context, TreeBuilder& tree, Role role, std::string_view name);

// Ends the fonts, and leaves a Head open.
void close_fonts(TreeBuilder& tree);

// Ends the statement, which has its content now. A Block's Body starts at `position`.
void complete_statement(TreeBuilder& tree, Position position);

// Drops all that is unfinished at the end of the input.
void drop_unfinished_at_end(Context& context, TreeBuilder& tree);

}  // namespace eqd::man
