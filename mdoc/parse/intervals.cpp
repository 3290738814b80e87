#include "mdoc/parse/intervals.h"

#include "core/settings/profile.h"
#include "mdoc/messages.h"
#include "mdoc/names/names.h"

namespace eqd::mdoc {
namespace {

using enum NodeKind;

// The nesting order of the blocks that last until the next of their kind, innermost first.
enum class Rank : uint8_t { Name, Item, Subsection, Section };

Rank rank_of(Macro macro) {
  switch (macro) {
    case Macro::Sh: return Rank::Section;
    case Macro::Ss: return Rank::Subsection;
    case Macro::It: return Rank::Item;
    default: return Rank::Name;
  }
}

}  // namespace

Intervals::Intervals(roff::Host& host)
    : context_(host.context), tree_(host.tree), synopsis_register_(host.number_register("nS")) {}

IntervalId Intervals::begin(MacroUse call, Until until, Attributes* attributes) {
  Node& block = tree_.open(Block, call.macro, call.position);
  block.attributes = attributes;
  open_.push_back({&block, until});
  return {open_.size() - 1, &block};
}

IntervalId Intervals::begin_head(Position position) {
  Node& head = open_part(Head, position);
  open_.push_back({&head, Until::HeadEnd});
  return {open_.size() - 1, &head};
}

// The depth of the innermost interval from `outermost` on that is not over and passes the test.
// It does not look out of a table cell.
template <typename Test>
std::optional<size_t> Intervals::find_running(size_t outermost, Test test) const {
  for (size_t depth = open_.size(); depth-- > outermost;) {
    if (open_[depth].until == Until::CellEnd) break;
    if (!open_[depth].is_over && test(open_[depth])) return depth;
  }
  return std::nullopt;
}

std::optional<IntervalId> Intervals::find_running(Macro opener) const {
  const auto depth = find_running(0, [opener](const Interval& interval) {
    return interval.until == Until::Closer && interval.node->is(opener);
  });
  if (!depth) return std::nullopt;
  return IntervalId{*depth, open_[*depth].node};
}

std::optional<size_t> Intervals::find_awaiting_closer(IntervalId outer) const {
  return find_running(outer.depth + 1,
                      [](const Interval& inner) { return inner.until == Until::Closer; });
}

bool Intervals::has_open_item(IntervalId list) const {
  return list.depth + 1 < open_.size() && open_[list.depth + 1].node->is(Macro::It);
}

// A closer crosses the innermost interval that has an end of its own still to come.
Node& Intervals::end_at_closer(IntervalId id, Position position) {
  Interval& outer = open_[id.depth];
  const auto crossed = find_running(id.depth + 1, [](const Interval& inner) {
    return inner.until == Until::Closer || inner.until == Until::LineEnd;
  });
  // What precedes a list's first item is moved out of it, and so cannot hold its end.
  if (!crossed || (outer.node->is(Macro::Bl) && !has_open_item(id))) {
    end_body(id.depth);
    return *outer.body;
  }
  // The names between the two end here, and so does a list's own item. Other lists go on.
  for (size_t depth = id.depth + 1; depth < *crossed; ++depth) {
    Interval& between = open_[depth];
    const bool is_foreign_item = between.node->is(Macro::It) && depth > id.depth + 1;
    if (between.until == Until::Successor && !is_foreign_item) between.is_over = true;
  }
  mark_crossing(outer, open_[*crossed], position);
  return *outer.body;
}

Node& Intervals::end_at_line_end(IntervalId id) {
  Interval& outer = open_[id.depth];
  if (const std::optional<size_t> crossed = find_awaiting_closer(id)) {
    mark_crossing(outer, open_[*crossed], outer.node->position);
  } else {
    end_body(id.depth);
  }
  return *outer.body;
}

void Intervals::leave() {
  if (is_end_marker(tree_.current())) {
    tree_.close();
  } else {
    close_innermost();
  }
}

void Intervals::end_head(IntervalId id) {
  if (!find_awaiting_closer(id)) {
    close_down_to(id.depth);
  } else {
    open_[id.depth].is_over = true;
  }
}

void Intervals::end_body(size_t depth) {
  close_down_to(depth + 1);
  tree_.close(*open_[depth].body);
}

// Opens the end marker.
void Intervals::mark_crossing(Interval& outer, const Interval& inner, Position position) {
  Node& block = *outer.node;
  context_.report(msg::kBadlyNested, position,
                  {macro_name(block.macro), " breaks ", macro_name(inner.node->macro)});
  outer.is_over = true;
  if (block.attributes == nullptr) block.attributes = &context_.arena.make<Attributes>();
  block.attributes->ends_at_marker = true;
  outer.body->attributes = block.attributes;

  Attributes& marker = context_.arena.make<Attributes>(*block.attributes);
  marker.ended_body = outer.body;
  tree_.open(Body, block.macro, position).attributes = &marker;
}

// The depth from which a successor ends everything.
size_t Intervals::reach_of(Macro successor) const {
  const Rank rank = rank_of(successor);
  // An item reaches to its list, however far out that is.
  if (rank == Rank::Item) {
    if (const std::optional<IntervalId> list = find_running(Macro::Bl)) return list->depth + 1;
  }
  // Otherwise it is the outermost block of at most its rank, short of what shields blocks from
  // it: one of a higher rank, and for a name also one that waits for a closer.
  size_t reach = open_.size();
  for (size_t depth = reach; depth-- > 0;) {
    const Interval& interval = open_[depth];
    if (interval.until == Until::CellEnd) break;
    if (interval.is_over) continue;
    const bool is_ranked = interval.until == Until::Successor;
    if (is_ranked ? rank_of(interval.node->macro) > rank : rank == Rank::Name) break;
    if (is_ranked || rank > Rank::Item) reach = depth;
  }
  return reach;
}

// Each block in reach that still waits for its closer draws a message, the innermost first.
// An item names only the outermost of those that are directly inside each other.
void Intervals::report_interrupted(size_t reach, MacroUse call) const {
  const Node* unreported = nullptr;
  const auto report = [&] {
    if (unreported == nullptr) return;
    context_.report(msg::kBlockBroken, call.position,
                    {macro_name(call.macro), " breaks ", macro_name(unreported->macro)});
  };
  for (size_t depth = open_.size(); depth-- > reach;) {
    const Interval& interval = open_[depth];
    if (interval.is_over) continue;
    const bool waits = interval.until == Until::Closer;
    if (!waits || call.macro != Macro::It) report();
    unreported = waits ? interval.node : nullptr;
  }
  report();
}

void Intervals::end_predecessors(MacroUse call) {
  const size_t reach = reach_of(call.macro);
  if (context_.diagnostics.wants(msg::kBlockBroken)) report_interrupted(reach, call);
  close_down_to(reach);
  close_lingering();
}

// The limit on memory may end the input in the middle of a macro. An Element may then lack
// arguments that it must have, and a Block its parts.
void Intervals::drop_half_built() {
  const auto drop = [this](Node& node) {
    tree_.close(node);
    unlink(node);
  };
  if (tree_.current().is(Element) && is_mdoc_macro(tree_.current().macro)) drop(tree_.current());
  if (open_.empty() || !open_.back().node->is(Block) || open_.back().body != nullptr) return;
  drop(*open_.back().node);
  open_.pop_back();
}

void Intervals::end_all() {
  drop_half_built();
  while (!open_.empty() && open_.back().until != Until::CellEnd) {
    const Node& node = *open_.back().node;
    if (open_.back().until == Until::Closer) {
      context_.report(msg::kBlockNotClosed, node.position, {macro_name(node.macro)});
    }
    close_innermost();
  }
  while (!tree_.at_top()) tree_.close();
  if (!open_.empty()) open_.pop_back();
}

void Intervals::close_innermost() {
  Node& node = *open_.back().node;
  tree_.close(node);
  open_.pop_back();
  if (!node.is(Head)) return;
  if (node.is(Macro::Sh)) enter_section(node);
  begin_body(node.position);
  // A heading is filled in either mode.
  if (rank_of(node.macro) > Rank::Item && tree_.no_fill) mark_filled(*node.parent);
}

void Intervals::enter_section(Node& head) {
  const bool is_marked = head.first_child != head.last_child ||
                         (head.first_child != nullptr && !head.first_child->is_text());
  const bool is_custom = is_marked && language_profile(context_.options).marked_headings_are_custom;
  const Section section = is_custom ? Section::Custom : section_of_heading(context_.arena, head);
  head.section = head.parent->section = section;
  for (Node& child : head.children()) child.section = section;
  tree_.enter_section(section);
  tree_.set_synopsis(section == Section::Synopsis);
  synopsis_register_ = section == Section::Synopsis ? 1 : 0;
}

std::optional<IntervalId> Intervals::find_running_row() const {
  const std::optional<IntervalId> list = find_running(Macro::Bl);
  if (!list || list->node->attributes->list != ListType::Column) return std::nullopt;
  if (!has_open_item(*list)) return std::nullopt;
  return IntervalId{list->depth + 1, open_[list->depth + 1].node};
}

void Intervals::begin_column(IntervalId row, Position position) {
  if (open_[row.depth].body != nullptr) end_body(row.depth);
  begin_body(position);
}

}  // namespace eqd::mdoc
