#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "mdoc/parse/tokens.h"
#include "mdoc/tree.h"
#include "roff/host.h"

namespace eqd::mdoc {

// What ends an interval of the input.
enum class Until : uint8_t {
  Closer,     // its closing macro: .Oo, .Bl
  LineEnd,    // .Op
  Successor,  // a macro of at least its rank, or the end of what it is in: .Sh, .It, .Nm
  HeadEnd,    // a Head, which is its line and all the intervals that start in that
  CellEnd,    // a table cell, which nothing inside can end or look out of
};

// Names an interval, even after it is gone.
struct IntervalId {
  size_t depth = 0;
  const Node* node = nullptr;
};

// Each block is an interval of the input, from its macro to whatever ends it. Intervals may
// cross, but nodes must nest. One rule reconciles them: a node closes once its own interval
// and all that began inside it are over. Where an interval ends earlier than its node, an end
// marker stands, and there is a message.
//
//   .Ao a Bo b Ac c Bc      Ao ├─────────┤            Ao( a Bo( b end-of-Ao c ) )
//                           Bo      ├─────────┤
class Intervals {
 public:
  explicit Intervals(roff::Host& host);

  // --- Beginnings. Each but the first works on the innermost block.

  // Opens a Block, as yet without parts.
  IntervalId begin(MacroUse call, Until until, Attributes* attributes = nullptr);
  // Opens a part that is no interval of its own; the caller closes a Head.
  Node& open_part(NodeKind kind, Position position) {
    const Node& block = tree_.current();
    Node& part = tree_.open(kind, block.macro, position);
    part.attributes = block.attributes;
    return part;
  }
  void add_empty_head(Position position) {
    open_part(NodeKind::Head, position);
    tree_.close();
  }
  // Opens a Head that the Body follows when it is over.
  IntervalId begin_head(Position position);
  Node& begin_body(Position position) {
    return *(open_.back().body = &open_part(NodeKind::Body, position));
  }

  void begin_table_cell() { open_.push_back({&tree_.current(), Until::CellEnd}); }

  // --- Ends

  bool is_open(IntervalId id) const {
    return id.depth < open_.size() && open_[id.depth].node == id.node;
  }
  // The interval that a closing macro would end.
  std::optional<IntervalId> find_running(Macro opener) const;

  // Each ends a Body and returns it. The current node is then the Block, for the last things
  // that go into it, or else the end marker; leave() closes either.
  Node& end_at_closer(IntervalId id, Position position);
  Node& end_at_line_end(IntervalId id);
  void leave();

  // At the end of a Head's line.
  void end_head(IntervalId id);
  // Ends the intervals that a new .Sh, .Ss, .Nd, .Nm or .It succeeds.
  void end_predecessors(MacroUse call);
  // Closes the interval's node and all inside it, whatever they still wait for.
  void cut_off(IntervalId id) { close_down_to(id.depth); }
  // Closes the block whose Body is the current node.
  void end_innermost() { close_down_to(open_.size() - 1); }

  // Whether nodes are open only because the line in hand may add to them.
  bool has_lingering() const { return !open_.empty() && open_.back().is_over; }
  void close_lingering() {
    while (has_lingering()) close_innermost();
  }

  // Closes all down to the root or the table cell, and reports the blocks that lack a closer.
  void end_all();

  // --- Rows of -column lists

  std::optional<IntervalId> find_running_row() const;
  // Closes all that is open in the row, and opens another Body.
  void begin_column(IntervalId row, Position position);

 private:
  // An interval whose node is open. It is "running" until its end has been read.
  struct Interval {
    Node* node = nullptr;  // the Block, Head or Cell
    Until until = Until::Closer;
    bool is_over = false;
    Node* body = nullptr;  // a Block's latest
  };

  template <typename Test>
  std::optional<size_t> find_running(size_t outermost, Test test) const;
  std::optional<size_t> find_awaiting_closer(IntervalId outer) const;
  bool has_open_item(IntervalId list) const;
  size_t reach_of(Macro successor) const;
  void report_interrupted(size_t reach, MacroUse call) const;
  void mark_crossing(Interval& outer, const Interval& inner, Position position);
  void end_body(size_t depth);
  void drop_half_built();
  void close_innermost();
  void close_down_to(size_t depth) {
    while (open_.size() > depth) close_innermost();
  }
  void enter_section(Node& head);

  Context& context_;
  TreeBuilder& tree_;
  int& synopsis_register_;
  std::vector<Interval> open_;  // those whose nodes are open, outermost first
};

}  // namespace eqd::mdoc
