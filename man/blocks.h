#pragma once

#include <cstddef>
#include <optional>

#include "core/tree/tree_builder.h"
#include "man/statements.h"
#include "roff/host.h"

namespace eqd::man {

// Nests statements. Each kind of block has a set of terminators, the kinds of statement that
// end it; blocks.cpp has the table. A closing macro ends its block and all inside it.
class Blocks {
 public:
  explicit Blocks(roff::Host& host) : host_(host), context_(host.context), tree_(host.tree) {}

  // Ends what the statement terminates, and opens its Block. The Head stays open if the label
  // is still to come.
  void open(const Statement& statement);
  // .RE, .YS, .UE and .ME.
  void close(const Statement& statement);
  // At the end of the input.
  void close_all();

 private:
  std::optional<size_t> indents_to_pass(const Statement& statement, roff::Line& arguments);
  void skip_closer(const Statement& statement);
  void move_margin(const Node& indent, int direction);

  roff::Host& host_;
  Context& context_;
  TreeBuilder& tree_;
  size_t left_out_ = 0;  // blocks past the limit on nesting; their closing macros are left out too
};

// Closes the Head that is the current node, and opens its Block's Body.
void begin_body(TreeBuilder& tree, Position position);

}  // namespace eqd::man
