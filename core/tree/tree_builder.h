#pragma once

#include <new>
#include <string_view>
#include <utility>

#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd {

// Grows a document at its end. The roff layer and the macro language share one.
class TreeBuilder {
 public:
  TreeBuilder(Context& context, Document& document)
      : context_(context), document_(document), current_(&document.root) {}

  Document& document() const { return document_; }

  // The innermost open node, which new nodes go into.
  Node& current() const { return *current_; }
  // The node that was added or closed last: the current node's last child, or else itself.
  Node& last() const { return current_->last_child != nullptr ? *current_->last_child : *current_; }
  // Whether nothing is open but the document or a table cell.
  bool at_top() const { return current_->is(NodeKind::Root) || current_->is(NodeKind::Cell); }

  // A node that is in no tree yet, in the current mode.
  Node& make(NodeKind kind, Macro macro, Position position) {
    return context_.arena.make<Node>(kind, macro, position, section_, flags(false));
  }

  Node& add(NodeKind kind, Macro macro, Position position) {
    return append(kind, macro, position, {});
  }

  // `text` must be in the document's source or arena. Source text goes through roff::Host.
  Node& add_text(std::string_view text, Position position) {
    return append(NodeKind::Text, Macro::None, position, text);
  }

  // Adds a space and a word to a Text node. Any number of calls take linear time.
  void append_word(Node& text, std::string_view word) {
    const char* end = text.text.data() + text.text.size();
    // Words that one space parts in the source need no copy.
    if (text.text.data() != joined_.view().data() && end + 1 == word.data() && *end == ' ') {
      text.text = {text.text.data(), text.text.size() + 1 + word.size()};
    } else {
      append_copy(text, word);
    }
  }

  // Adds a node and makes it the current one. Ask may_nest() first.
  Node& open(NodeKind kind, Macro macro, Position position) {
    current_ = &add(kind, macro, position);
    ++depth_;
    return *current_;
  }

  void close() {
    current_ = current_->parent;
    --depth_;
  }

  // Closes `node`, which is open, and all that is open inside it.
  void close(const Node& node) {
    while (current_ != node.parent) close();
  }

  // Whether `node` is the current node or one around it.
  bool is_open(const Node& node) const {
    const Node* open = current_;
    while (open != nullptr && open != &node) open = open->parent;
    return open != nullptr;
  }

  // Whether there is room for one more block. If not, it reports the limit and the
  // caller goes on without the block. Writers recurse, and rely on this bound.
  bool may_nest(Position position) {
    if (depth_ < context_.limits.nesting) return true;
    context_.diagnostics.report_limit(Limit::Nesting, position);
    return false;
  }

  // Sends new nodes into a table cell's own subtree until leave_cell().
  Node& enter_cell(Position position);
  void leave_cell();

  // Where in an mdoc(7) page the new nodes are.
  void enter_section(mdoc::Section section) { section_ = section; }
  void set_synopsis(bool synopsis) { synopsis_ = synopsis; }
  bool in_synopsis() const { return synopsis_; }

  bool starts_line = false;  // the input line in hand has made no node yet
  bool no_fill = false;      // roff's fill mode, which requests and macros both change

 private:
  NodeFlags flags(bool is_first) const {
    return {.starts_line = is_first, .no_fill = no_fill, .synopsis = synopsis_};
  }
  // Gathers each member's value first, so that the new node is written only once.
  [[gnu::always_inline]] Node& append(NodeKind kind, Macro macro, Position position,
                                      std::string_view text) {
    if (spare_ == spare_end_) [[unlikely]]
      reserve_nodes();
    void* place = spare_++;
    Node& parent = *current_;
    Node* previous = parent.last_child;
    Node& node = *new (place) Node(kind, macro, position, section_,
                                   flags(std::exchange(starts_line, false)));
    node.text = text;
    node.parent = &parent;
    node.previous = previous;
    (previous == nullptr ? parent.first_child : previous->next) = parent.last_child = &node;
    return node;
  }
  void reserve_nodes();
  void append_copy(Node& text, std::string_view word);

  Context& context_;
  Document& document_;
  Node* current_;
  Node* spare_ = nullptr;  // room for the next nodes
  Node* spare_end_ = nullptr;
  mdoc::Section section_{};
  bool synopsis_ = false;
  ArenaText joined_;  // the text of the last node that needed a copy to grow
  size_t depth_ = 0;
  bool no_fill_outside_cell_ = false;
};

}  // namespace eqd
