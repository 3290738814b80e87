// .Bl and .It.
#include <string>

#include "out_man/macros.h"

namespace eqd::man_writer {
namespace {

using enum NodeKind;
using mdoc::ListType;

bool is_indented(ListType type) {
  return type != ListType::Column && type != ListType::Diag && type != ListType::Inset &&
         type != ListType::Item && type != ListType::Ohang;
}

void write_layout(Source& source, size_t columns) {
  source.control_line(".TS");
  for (size_t i = 0; i < columns; ++i) source.word("l");
  source.word(".");
  source.due.new_line = true;
}

void write_number(Walker& walker, const mdoc::Attributes& list) {
  const int number = ++walker.item_counts.back();
  walker.begin_item(list, number < 10 ? 1 : 2);
  walker.source.word(std::to_string(number) + ".\\&");
  walker.source.due.new_line = true;
}

void write_mark(Walker& walker, const mdoc::Attributes& list) {
  Source& source = walker.source;
  walker.begin_item(list, 0);
  source.push_font(Face::Bold);
  source.word(list.list == ListType::Bullet ? "\\(bu" : "-");
  source.pop_font();
  source.due.new_line = true;
}

// A font macro takes the head as one argument, up to the end of the line.
void begin_flush_head(Source& source, ListType type) {
  source.control(type == ListType::Diag ? ".B \"" : ".BR \\& \"");
  source.join();
}

Visit enter_head(Walker& walker, const Node& head) {
  const mdoc::Attributes& list = mdoc::list_of(head);
  Source::Due& due = walker.source.due;
  due.paragraph = due.new_line = true;
  due.line_break = false;
  const bool starts_section = previous_visible(*head.parent) == nullptr &&
                              previous_visible(*head.parent->parent->parent) == nullptr;
  if (!list.compact || starts_section) due.blank_line = true;
  const Node* tag = head.first_child;
  switch (list.list) {
    case ListType::Item: return Visit::SkipChildren;
    case ListType::Column: return Visit::Children;
    case ListType::Enum: write_number(walker, list); return Visit::SkipChildren;
    case ListType::Diag:
    case ListType::Inset:
    case ListType::Ohang: begin_flush_head(walker.source, list.list); return Visit::Children;
    case ListType::Hang:
    case ListType::Tag:
      walker.begin_item(list, tag != nullptr && tag->is_text() ? Walker::width_of(tag->text) : 0);
      return Visit::Children;
    default: write_mark(walker, list); return Visit::SkipChildren;
  }
}

}  // namespace

Visit enter_list(Walker& walker, const Node& node) {
  const mdoc::Attributes& list = *node.attributes;
  if (node.is(Block)) walker.item_counts.push_back(0);
  if (!node.is(Body)) return Visit::Children;
  if (list.offset) {
    walker.shift_right(*list.offset);
    walker.begin_level();
  }
  if (list.list == ListType::Column && node.first_child != nullptr) {
    write_layout(walker.source, list.columns.size());
  }
  return Visit::Children;
}

void leave_list(Walker& walker, const Node& node) {
  Source& source = walker.source;
  const mdoc::Attributes& list = *node.attributes;
  if (node.is(Block)) walker.item_counts.pop_back();
  if (!node.is(Body)) return;
  if (list.list == ListType::Column && node.first_child != nullptr) source.control(".TE");
  if (list.offset) {
    walker.shift_back();
    walker.end_level();
  } else {
    source.due = {.paragraph = true};
  }
  if (next_visible(*node.parent) != nullptr) walker.resume_item();
}

Visit enter_item(Walker& walker, const Node& node) {
  return node.is(Head) ? enter_head(walker, node) : Visit::Children;
}

void leave_item(Walker& walker, const Node& node) {
  Source& source = walker.source;
  const ListType type = mdoc::list_of(node).list;
  if (node.is(Head)) {
    if (type == ListType::Diag) source.attach("\\ ");
    if (type == ListType::Ohang) source.due.line_break = true;
  } else if (node.is(Body)) {
    if (is_indented(type)) walker.end_item();
    if (type != ListType::Column || node.next == nullptr) return;
    source.put("\t");
    source.join();
  }
}

}  // namespace eqd::man_writer
