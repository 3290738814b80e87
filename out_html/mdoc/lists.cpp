// .Bl and .It.
#include "out_html/anchors.h"
#include "out_html/mdoc/macros.h"

namespace eqd::html::mdoc_writer {
namespace {

using mdoc::ListType;
using NodeKind::Block, NodeKind::Body, NodeKind::Head;

struct ListElement {
  const Tag& tag;
  std::string_view class_name;
};

ListElement element_of(ListType type) {
  switch (type) {
    case ListType::Bullet: return {tag::kUl, "Bl-bullet"};
    case ListType::Column: return {tag::kTable, "Bl-column"};
    case ListType::Dash:
    case ListType::Hyphen: return {tag::kUl, "Bl-dash"};
    case ListType::Diag: return {tag::kDl, "Bl-diag"};
    case ListType::Enum: return {tag::kOl, "Bl-enum"};
    case ListType::Hang: return {tag::kDl, "Bl-hang"};
    case ListType::Inset: return {tag::kDl, "Bl-inset"};
    case ListType::Ohang: return {tag::kDl, "Bl-ohang"};
    case ListType::Tag: return {tag::kDl, "Bl-tag"};
    default: return {tag::kUl, "Bl-item"};
  }
}

void open_definition(Html& html, const Node& body, ListType type) {
  if (type != ListType::Tag || body.first_child != nullptr) {
    html.open(tag::kDd);
    return;
  }
  html.open(tag::kDd, {{"style", "width: auto;"}});
  html.text("\\ ");
}

}  // namespace

Visit enter_list(Walker& walker, const Node& node) {
  if (!node.is(Block)) return node.is(Head) ? Visit::SkipChildren : Visit::Children;
  Html& html = walker.html;
  const mdoc::Attributes& list = *node.attributes;
  const ListElement element = element_of(list.list);
  html.close_paragraph();
  // The stylesheet gives a -tag list a margin of its own.
  const bool wrapped = list.offset && list.list == ListType::Tag;
  if (wrapped) html.open_class(tag::kDiv, "Bd-indent");
  const std::string_view classes =
      html.context().arena.join({element.class_name, list.offset && !wrapped ? " Bd-indent" : "",
                                 list.compact ? " Bl-compact" : ""});
  open_anchored(html, element.tag, classes, *node.body());
  return Visit::Children;
}

Visit enter_item(Walker& walker, const Node& node) {
  Html& html = walker.html;
  const ListType type = mdoc::list_of(node).list;
  if (type == ListType::Column) {
    if (node.is(Block)) open_anchored(html, tag::kTr, {}, node);
    if (node.is(Body)) html.open(tag::kTd);
  } else if (mdoc::has_item_heads(type)) {
    if (node.is(Head)) open_anchored(html, tag::kDt, {}, node);
    if (node.is(Body)) open_definition(html, node, type);
  } else {
    if (node.is(Head)) return Visit::SkipChildren;
    if (node.is(Body)) open_anchored(html, tag::kLi, {}, node);
  }
  return Visit::Children;
}

}  // namespace eqd::html::mdoc_writer
