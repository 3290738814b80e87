// .Bl and .It.
#include <string>

#include "mdoc/parse/options.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"
#include "mdoc/validate/width_sample.h"

namespace eqd::mdoc {
namespace {

void render_width_samples(Arena& arena, Attributes& list) {
  if (list.width) list.width = render_width_sample(arena, *list.width);
  const std::span<std::string_view> columns =
      arena.make_array<std::string_view>(list.columns.size());
  for (size_t i = 0; i < columns.size(); ++i)
    columns[i] = render_width_sample(arena, list.columns[i]);
  list.columns = columns;
}

// Words after the options are more columns.
void take_head_words(Validator& validator, Node& head) {
  Attributes& list = *head.attributes;
  if (list.list == ListType::Column) {
    ArenaVector<std::string_view> columns;
    columns.append(validator.context.arena, list.columns);
    for (const Node& word : head.children()) columns.push_back(validator.context.arena, word.text);
    list.columns = {columns.begin(), columns.size()};
  } else {
    validator.report(msg::kExcessArguments, *head.first_child, {"Bl ... ", head.first_child->text});
  }
  head.first_child = head.last_child = nullptr;
}

void check_head(Validator& validator, Node& head) {
  settle_list_options(validator, *head.parent);
  if (head.first_child != nullptr) take_head_words(validator, head);
  if (validator.context.repairs(Repair::ListWidthMacros)) {
    render_width_samples(validator.context.arena, *head.attributes);
  }
}

// Macros that only change state stay, if an item is next.
void move_out_leading_content(Validator& validator, Node& body) {
  const Node* content = first_visible_child(body);
  while (content != nullptr && !content->is(Macro::It)) {
    Node& first = *body.first_child;
    validator.report(msg::kContentMoved, first, {name_of(first)});
    unlink(first);
    insert_before(*body.parent, first);
    if (&first == content) content = first_visible_child(body);
  }
  if (content == nullptr) validator.report(msg::kEmptyBlock, body, {"Bl"});
}

const Node* errno_of(const Node& item) {
  const Node* macro = item.is(Macro::It) ? item.head()->first_child : nullptr;
  if (macro != nullptr && macro->is(Macro::Bq, NodeKind::Block)) macro = macro->body()->first_child;
  return macro != nullptr && macro->is(Macro::Er) ? macro->first_child : nullptr;
}

void check_errno_order(Validator& validator, const Node& body) {
  const Node* previous = nullptr;
  for (const Node& item : body.children()) {
    const Node* name = errno_of(item);
    if (name == nullptr) continue;
    if (previous != nullptr && previous->text > name->text) {
      validator.report(msg::kErrnoOrder, *name,
                       {"Er ", previous->text, " ", name->text, " (NetBSD)"});
    } else if (previous != nullptr && previous->text == name->text) {
      validator.report(msg::kDuplicateErrno, *name, {"Er ", name->text, " (NetBSD)"});
    }
    previous = name;
  }
}

Node* trailing_break(const Node& item) {
  Node* last = item.is(NodeKind::Block) ? last_body(item).last_child : nullptr;
  return last != nullptr && (last->is(Macro::Pp) || last->is(Macro::br)) ? last : nullptr;
}

void drop_trailing_breaks(Validator& validator, const Node& item) {
  while (Node* last = trailing_break(item)) {
    validator.report(msg::kSkippedParagraph, *last, {name_of(*last), " before It"});
    unlink(*last);
  }
}

void move_out_trailing_breaks(Validator& validator, const Node& item, Node& list) {
  const Node* end = list.next;
  while (Node* last = trailing_break(item)) {
    validator.report(msg::kParagraphMoved, *last, {name_of(*last)});
    unlink(*last);
    insert_after(list, *last);
  }
  for (Node* moved = list.next; moved != end;)
    validator.revisit(*std::exchange(moved, moved->next));
}

void check_block(Validator& validator, Node& list) {
  const bool compact = list.attributes->compact;
  if (!compact) drop_break_before(validator, list);
  for (const Node& item : list.body()->children()) {
    if (item.next == nullptr) {
      move_out_trailing_breaks(validator, item, list);
    } else if (!compact && list.attributes->list != ListType::Column) {
      drop_trailing_breaks(validator, item);
    }
  }
}

size_t count_cells(Validator& validator, const Node& row) {
  size_t cells = 0;
  for (const Node& cell : row.children()) {
    if (!cell.is(NodeKind::Body)) continue;
    if (cells++ > 0 && cell.flags.starts_line) validator.report(msg::kFirstOnLine, cell, {"Ta"});
  }
  return cells;
}

void check_row(Validator& validator, Node& row) {
  const Node& first_cell = *row.body();
  if (first_cell.first_child == nullptr && first_cell.next == nullptr) {
    validator.report(msg::kEmptyMacro, row, {"It"});
    unlink(row);
    return;
  }
  if (!validator.wants(msg::kCellCount)) return;
  const size_t columns = list_of(row).columns.size();
  const size_t cells = count_cells(validator, row);
  if (cells < columns || cells > columns + 1) {
    validator.report(msg::kCellCount, row,
                     {std::to_string(columns), " columns, ", std::to_string(cells), " cells"});
  } else if (first_cell.first_child != nullptr && first_cell.first_child->flags.starts_line) {
    validator.report(msg::kRowOnNextLine, row, {"Bl -column It"});
  }
}

}  // namespace

void check_list(Validator& validator, Node& node) {
  if (node.is(NodeKind::Head)) check_head(validator, node);
  if (node.is(NodeKind::Block)) check_block(validator, node);
  if (!node.is(NodeKind::Body) || is_end_marker(node)) return;
  move_out_leading_content(validator, node);
  if (validator.document.base_system == BaseSystem::NetBsd) check_errno_order(validator, node);
}

void check_item(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Block)) return;
  const ListType type = list_of(node).list;
  if (!list_of(node).compact) drop_break_before(validator, node);
  const Node* label = node.head()->first_child;
  if (type == ListType::Column) {
    check_row(validator, node);
  } else if (has_item_heads(type)) {
    if (label != nullptr) return;
    validator.report(msg::kEmptyItemHead, node, {"Bl ", option_name(type), " It"});
  } else {
    if (type != ListType::Item && last_body(node).first_child == nullptr) {
      validator.report(msg::kEmptyItem, node, {"Bl ", option_name(type), " It"});
    }
    if (label == nullptr) return;
    validator.report(msg::kSkippedArguments, node, {"It ", text_or_name_of(*label)});
  }
}

}  // namespace eqd::mdoc
