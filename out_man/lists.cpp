// .Bl and .It, and the indents that they share with displays.
#include <optional>
#include <string>

#include "out_man/describer.h"
#include "out_man/widths.h"

namespace eqd::man_writer {
namespace {

using mdoc::ListType;

constexpr int kTagGap = 2;
constexpr int kDefaultHangingWidth = 6;

std::string in_ens(int columns) { return std::to_string(columns) + "n"; }

std::optional<int> tag_width_of(const mdoc::Attributes& list) {
  if (list.width) return columns_of(*list.width, BareNumber::IsText);
  return list.list == ListType::Hang ? kDefaultHangingWidth : 0;
}

// A -column list becomes a table.
bool is_table(const Node& body) {
  return body.attributes->list == ListType::Column && body.first_child != nullptr;
}

// The others start at the margin, as paragraphs do.
bool has_tags(ListType type) {
  return type != ListType::Column && type != ListType::Diag && type != ListType::Inset &&
         type != ListType::Item && type != ListType::Ohang;
}

// The first item of a list that starts its container is spaced even if the list is compact.
Spacing spacing_of(const Node& item) {
  const bool is_first =
      item.previous == nullptr && previous_visible(*item.parent->parent) == nullptr;
  return mdoc::list_of(item).compact && !is_first ? kTightParagraph : kParagraph;
}

// Whether a display or a list ends here, and more of its container follows.
bool ends_inset(const Node& node) {
  using enum Macro;
  if (!node.is(NodeKind::Body) || !(node.is(Bd) || node.is(D1) || node.is(Dl) || node.is(Bl)))
    return false;
  return !mdoc::ends_at_marker(node) && next_visible(*node.parent) != nullptr;
}

// The first node below `parent` that interrupts an item's text. What lies in an inner item, or in
// a list with an offset, is no concern of the outer item. So each node is looked at once.
const Node* first_interruption(const Node& parent) {
  for (const Node& node : parent.children()) {
    if (node.is(Macro::It, NodeKind::Block) && has_tags(mdoc::list_of(node).list)) return &node;
    const bool has_offset = node.is(Macro::Bl, NodeKind::Body) && node.attributes->offset;
    if (const Node* inner = has_offset ? nullptr : first_interruption(node)) return inner;
    if (ends_inset(node)) return &node;
  }
  return nullptr;
}

}  // namespace

// An offset counts from the text of the item that it is in.
void Describer::indent_by(std::string_view offset) {
  const std::optional<int> columns = columns_of(offset, BareNumber::IsLength);
  phrases_.place();
  std::string argument(gap_before_argument());
  page_.add_indent(argument.append(columns ? in_ens(*columns + style_.item.columns) : offset));
  page_.complete_line();
}

void Describer::outdent() {
  page_.add_outdent();
  page_.complete_line();
}

void Describer::resume_item_at(const Node& node) {
  if (&node != style_.item.interruption) return;
  phrases_.place();
  page_.add_indent(std::string(gap_before_argument()) + in_ens(style_.item.columns));
}

void Describer::list(const Node& body) {
  const mdoc::Attributes& list = *body.attributes;
  List shared{tag_width_of(list)};
  Style inner = style_;
  inner.list = &shared;
  if (list.offset) {
    indent_by(*list.offset);
    inner.item = {};
  }
  if (is_table(body)) {
    add_complete_line(".TS");
    for (size_t column = 0; column < list.columns.size(); ++column) supply("l");
    supply(".", Clings::Left);
    page_.complete_line();
  }
  read_in(inner, [&] { read_children(body); });
}

void Describer::end_list(const Node& body) {
  if (is_table(body)) start_request(".TE");
  if (body.attributes->offset) {
    outdent();
  } else {
    page_.add_fresh_space(kTightParagraph);
  }
}

void Describer::item(const Node& block) {
  const ListType type = mdoc::list_of(block).list;
  Style inner = style_;
  if (has_tags(type)) {
    const int columns = style_.list->tag_width.value_or(0) + kTagGap;
    inner.item = {columns, columns == 0 ? nullptr : first_interruption(block)};
  }
  // Delimiters that stand before the Head go on with the text above the item.
  const Node* part = block.first_child;
  for (; part != nullptr && part->is_text(); part = part->next) phrases_.read(*part, *this);
  page_.add_space(spacing_of(block));
  page_.complete_line();
  resume_item_at(block);
  read_in(inner, [&] {
    for (; part != nullptr; part = part->next) {
      if (part->is(NodeKind::Head)) {
        item_head(*part);
        continue;
      }
      phrases_.read(*part, *this);
      if (type != ListType::Column || part->next == nullptr) continue;
      page_.append_uncounted("\t");
      phrases_.place(Clings::Right);
    }
  });
  if (has_tags(type) && inner.item.interruption != nullptr) outdent();
}

void Describer::item_head(const Node& head) {
  const mdoc::Attributes& list = mdoc::list_of(head);
  const Node* tag = head.first_child;
  switch (list.list) {
    case ListType::None:
    case ListType::Item: return;
    case ListType::Column: return read_children(head);
    case ListType::Diag:
    case ListType::Inset:
    case ListType::Ohang:
      // The font macro takes the rest of its line as one argument.
      start_request(list.list == ListType::Diag ? ".B \"" : ".BR \\& \"");
      phrases_.place(Clings::Right);
      read_children(head);
      if (list.list == ListType::Diag) supply("\\ ", Clings::Left);
      if (list.list == ListType::Ohang) page_.add_space(kBreak);
      return;
    case ListType::Hang:
    case ListType::Tag:
      start_tagged(list, tag != nullptr && tag->is_text() ? width_of(tag->text) : 0);
      return read_children(head);
    case ListType::Enum: {
      const int number = ++style_.list->count;
      start_tagged(list, number < 10 ? 1 : 2);
      supply(std::to_string(number) + ".\\&");
      return page_.complete_line();
    }
    case ListType::Bullet:
    case ListType::Dash:
    case ListType::Hyphen:
      start_tagged(list, 0);
      read_in_face(phrases_.place(Clings::Right), Face::Bold,
                   [&] { supply(list.list == ListType::Bullet ? "\\(bu" : "-"); });
      return page_.complete_line();
  }
}

// .TP, or .HP for a tag that is too wide and that the text is to follow on its line.
void Describer::start_tagged(const mdoc::Attributes& list, int tag_width) {
  const std::optional<int> width = style_.list->tag_width;
  const int columns = style_.item.columns;
  const bool hangs = tag_width > width.value_or(0) && list.list != ListType::Tag;
  std::string request(hangs ? ".HP " : ".TP ");
  add_complete_line(request.append(width ? in_ens(columns) : *list.width), RecordKind::Item);
  if (list.list != ListType::Tag) return;
  page_.add_tag_line(columns);
  phrases_.place(Clings::Right);
}

}  // namespace eqd::man_writer
