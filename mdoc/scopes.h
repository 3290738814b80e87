#pragma once

#include "mdoc/rules.h"
#include "mdoc/tree.h"
#include "roff/host.h"

namespace eqd::mdoc {

// Opens and closes blocks, also where they overlap.
//
// A block whose end comes while a block inside it is still open gets flags.end_seen and an
// end marker, and stays open. The blocks in between get flags.broken: closing the last of
// them closes the outer one too.
class Scopes {
 public:
  explicit Scopes(roff::Host& host);

  Node& open_block(Call call, Attributes* attributes = nullptr);
  // Opens a Head, Body or Tail in the Block that is the current node.
  Node& open_part(NodeKind kind, Position position) {
    const Node& block = tree_.current();
    Node& part = tree_.open(kind, block.macro, position);
    part.attributes = block.attributes;
    return part;
  }

  // Closes the node, unless it is closed, and all that is open inside it.
  void close(const Node& node) {
    while (!node.flags.closed) close_current();
  }
  // As close(), and then whatever was only waiting for that. A Head is followed by its Body.
  void close_and_release(Node& node);
  // Closes all down to the root or the table cell, and reports the blocks left open.
  void close_all();

  // Whether `part` cannot end yet, because a block inside it waits for its closing macro.
  // It will then end with that block.
  bool must_wait(Node& part, Call call);

  // Closes what a new .Sh, .Ss, .Nd, .Nm or .It ends. For .It, returns the list, if any.
  Node* make_room_for(Call call);

  // Ends the Body of the block that a closing macro names. Returns the Block, or its end
  // marker, which is left open, if the block is badly nested, or null if there is none.
  Node* end_body(Call closer);

  // The Body of the open item of a -column list, or null.
  Node* open_cell() const;

 private:
  void close_current();
  void enter_section(Node& head);
  Node& open_end_marker(Node& body, Macro macro, Position position);
  Node* open_body_of(Macro opener) const;
  static Node* open_block_from(Node* node);
  void force_end(Call call, Node& block);

  Context& context_;
  TreeBuilder& tree_;
  int& synopsis_register_;
};

}  // namespace eqd::mdoc
