// .Bl and .It.
#include <algorithm>
#include <string>

#include "out_term/mdoc/macros.h"

namespace eqd::term::mdoc_writer {
namespace {

using enum NodeKind;
using mdoc::ListType;

constexpr int kTagGap = 2;
constexpr int kDefaultTagWidth = 8;
constexpr int kUndeclaredColumnWidth = 10;

// Many columns stand closer together.
int column_gap(size_t columns) { return columns < 5 ? 4 : columns == 5 ? 3 : 1; }

ListLayout measure_list(const Walker& walker, const Node& block) {
  const mdoc::Attributes& list = *block.attributes;
  ListLayout layout;
  if (list.offset) layout.offset = walker.measure(*list.offset, block.position);
  layout.width =
      list.width ? walker.measure(*list.width, block.position) + kTagGap : kDefaultTagWidth;
  if (list.list != ListType::Column) return layout;

  const int limit =
      walker.terminal.columns({static_cast<double>(walker.terminal.context().limits.width)});
  layout.column_starts.push_back(0);
  for (const std::string_view column : list.columns) {
    const int width = static_cast<int>(walker.terminal.width_of(column));
    const int end = layout.column_starts.back() + width + column_gap(list.columns.size());
    layout.column_starts.push_back(std::min(end, limit));
  }
  return layout;
}

void space_before_item(Walker& walker, const Node& item) {
  const mdoc::Attributes& list = mdoc::list_of(item);
  walker.terminal.break_line();
  if (list.compact) return;
  const Node* previous = previous_visible(item);
  if (mdoc::is_macro(previous, Macro::It)) {
    if (list.list == ListType::Column) return;
    if (list.list == ListType::Diag && !mdoc::has_children(previous->body())) return;
  }
  walker.space_before_block(item);
}

// A negative width reaches no further than the page's edge.
int usable_width(const Walker& walker) {
  const auto left = static_cast<int>(walker.terminal.margins.left);
  return std::max(walker.lists.back().width, -left);
}

// The head ends, and the body starts, the list's width past its offset.
void set_hanging_margins(Walker& walker, const Node& part) {
  Margins& margins = walker.terminal.margins;
  const int width = usable_width(walker);
  walker.indent_by(walker.lists.back().offset);
  const size_t head_start = margins.left;
  walker.indent_by(width);
  if (part.is(Head)) margins = {head_start, margins.left};
}

void write_mark(Walker& walker, ListType type) {
  if (type == ListType::Enum) {
    walker.terminal.word(std::to_string(++walker.lists.back().items) + ".");
  } else {
    walker.word_in(Font::Bold, type == ListType::Bullet ? "\\[bu]" : "-");
  }
}

Visit enter_marked_part(Walker& walker, const Node& part, ListType type) {
  Terminal& terminal = walker.terminal;
  if (part.is(Body) && usable_width(walker) <= kTagGap) terminal.start_field_in_place();
  set_hanging_margins(walker, part);
  if (part.is(Body)) return Visit::Children;
  terminal.field.shares_line = terminal.field.overflows = true;
  terminal.field.gap = 1;
  write_mark(walker, type);
  return Visit::SkipChildren;
}

void enter_tagged_part(Walker& walker, const Node& part, ListType type) {
  set_hanging_margins(walker, part);
  if (!part.is(Head)) return;
  FieldStyle& field = walker.terminal.field;
  const bool is_tag = type == ListType::Tag;
  field.shares_line = field.wraps_past = true;
  field.overflows = field.overflows || !is_tag || !mdoc::has_children(part.next);
  field.counts_trailing_blanks = field.counts_trailing_blanks || is_tag;
  field.gap = is_tag ? kTagGap : 1;
}

void enter_cell(Walker& walker, const Node& cell) {
  Terminal& terminal = walker.terminal;
  ListLayout& layout = walker.lists.back();
  const size_t columns = layout.column_starts.size() - 1;
  const size_t index = std::min(layout.cells++, columns);
  const int start = layout.column_starts[index];
  const int width =
      index < columns ? layout.column_starts[index + 1] - start : kUndeclaredColumnWidth;
  walker.indent_by(layout.offset);
  walker.indent_by(start);
  terminal.margins.right = terminal.margins.left + static_cast<size_t>(width);

  const bool is_last = cell.next == nullptr;
  terminal.field.shares_line = !is_last;
  terminal.field.gap = is_last || index == columns ? 0 : 1;
  if (is_last) terminal.margins.right = std::max(terminal.margins.right, terminal.page_width);
}

void enter_diagnostic_part(Walker& walker, const Node& part) {
  Terminal& terminal = walker.terminal;
  if (part.is(Body)) {
    terminal.word("\\ \\ ");
    terminal.join();
    return;
  }
  terminal.push_font(Font::Bold);
  terminal.field.shares_line = terminal.field.wraps_past = true;
  terminal.field.gap = 1;
}

// For the types whose body is not indented past the head.
Visit enter_flush_part(Walker& walker, const Node& part, ListType type) {
  if (type == ListType::Diag) enter_diagnostic_part(walker, part);
  if (type == ListType::Inset && part.is(Body) && mdoc::has_children(part.parent->head())) {
    walker.terminal.word("\\ ");
    walker.terminal.join();
  }
  walker.indent_by(walker.lists.back().offset);
  return type == ListType::Item && part.is(Head) ? Visit::SkipChildren : Visit::Children;
}

}  // namespace

Visit enter_list(Walker& walker, const Node& node) {
  if (!node.is(Block)) return node.is(Head) ? Visit::SkipChildren : Visit::Children;
  walker.terminal.break_line();
  walker.lists.push_back(measure_list(walker, node));
  return Visit::Children;
}

void leave_list(Walker& walker, const Node& node) {
  if (!node.is(Block)) return;
  walker.lists.pop_back();
  walker.terminal.break_line();
  if (node.attributes->list == ListType::Column) {
    walker.terminal.tabs.set_every(TabStops::kDefaultInterval);
  }
}

Visit enter_item(Walker& walker, const Node& node) {
  if (node.is(Block)) {
    space_before_item(walker, node);
    walker.terminal.tag(node);
    walker.lists.back().cells = 0;
    return Visit::Children;
  }
  walker.terminal.join();
  switch (const ListType type = mdoc::list_of(node).list) {
    case ListType::Bullet:
    case ListType::Dash:
    case ListType::Enum:
    case ListType::Hyphen: return enter_marked_part(walker, node, type);
    case ListType::Hang:
    case ListType::Tag: enter_tagged_part(walker, node, type); return Visit::Children;
    case ListType::Column:
      if (node.is(Head)) return Visit::SkipChildren;
      enter_cell(walker, node);
      return Visit::Children;
    default: return enter_flush_part(walker, node, type);
  }
}

void leave_item(Walker& walker, const Node& node) {
  if (node.is(Block)) return;
  Terminal& terminal = walker.terminal;
  const ListType type = mdoc::list_of(node).list;
  const bool runs_on = type == ListType::Item || type == ListType::Diag || type == ListType::Inset;
  if (type == ListType::Column) {
    if (node.is(Body)) terminal.flush();
  } else if (node.is(Body) || !runs_on) {
    terminal.break_line();
  }
  terminal.field = {};
}

}  // namespace eqd::term::mdoc_writer
