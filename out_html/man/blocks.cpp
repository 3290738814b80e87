// Sections, paragraphs and lists.

#include <cstdint>

#include "man/tree.h"
#include "out_html/anchors.h"
#include "out_html/man/macros.h"

namespace eqd::html::man {
namespace {

template <typename Write>
void write_part(Html& html, const Node& part, Write write) {
  const Html::Scope scope = begin_macro(html, part);
  write(part);
  html.end_scope(scope);
}

void write_part_in(Html& html, const Node& part, const Tag& tag, std::string_view class_name = {}) {
  write_part(html, part, [&](const Node&) {
    open_anchored(html, tag, class_name, part);
    write_from(html, part.first_child);
  });
}

// A head that prints nothing still ends a <pre> and the font.
void skip_part(Html& html, const Node& part) {
  write_part(html, part, [](const Node&) {});
}

enum class Item : uint8_t { None, Tagged, Indented, Bullet, Star, Dash };

Item kind_of_item(const Node* block) {
  if (block == nullptr) return Item::None;
  if (block->is(Macro::TP) || block->is(Macro::TQ)) return Item::Tagged;
  if (!block->is(Macro::IP)) return Item::None;
  const Node* tag = block->head()->first_child;
  const std::string_view text = tag == nullptr ? "" : tag->text;
  return text == "\\(bu" ? Item::Bullet
         : text == "*"   ? Item::Star
         : text == "\\-" ? Item::Dash
                         : Item::Indented;
}

void write_term(Html& html, const Node& head) {
  open_anchored(html, tag::kDt, {}, head);
  if (!head.is(Macro::IP)) return write_from(html, eqd::man::first_of_tag(head));
  if (head.first_child != nullptr) write_node(html, *head.first_child);
}

}  // namespace

void section(Html& html, const Node& block) {
  const std::string_view class_name = block.is(Macro::SH) ? "Sh" : "Ss";
  html.close_paragraph();
  html.open_class(tag::kSection, class_name);
  write_part_in(html, *block.head(), block.is(Macro::SH) ? tag::kH1 : tag::kH2, class_name);
  write_part(html, *block.body(), [&](const Node& body) { write_from(html, body.first_child); });
}

void paragraph(Html& html, const Node& block) {
  html.close_paragraph();
  skip_part(html, *block.head());
  write_part(html, *block.body(), [&](const Node& body) {
    if (body.first_child != nullptr && !body.first_child->flags.no_fill) {
      html.open_class(tag::kP, block.is(Macro::PP) ? "Pp" : "Pp HP");
    }
    write_from(html, body.first_child);
  });
}

bool list_goes_on(const Node& block) {
  return kind_of_item(next_visible(block)) == kind_of_item(&block);
}

// A bullet makes a <ul> only where two items in a row have it.
void list_item(Html& html, const Node& block) {
  const Item kind = kind_of_item(&block);
  const bool is_first = kind_of_item(previous_visible(block)) != kind;
  const bool is_marked =
      kind != Item::Tagged && kind != Item::Indented && (!is_first || list_goes_on(block));
  html.close_paragraph();
  if (is_first) {
    html.open_class(is_marked ? tag::kUl : tag::kDl, !is_marked           ? "Bl-tag"
                                                     : kind == Item::Dash ? "Bl-dash"
                                                                          : "Bl-bullet");
  }
  write_part(html, *block.head(), [&](const Node& head) {
    if (!is_marked) write_term(html, head);
  });
  write_part_in(html, *block.body(), is_marked ? tag::kLi : tag::kDd);
}

void relative_indent(Html& html, const Node& block) {
  html.close_paragraph();
  skip_part(html, *block.head());
  write_part_in(html, *block.body(), tag::kDiv, "Bd-indent");
}

void synopsis(Html& html, const Node& block) {
  html.close_paragraph();
  html.open_class(tag::kTable, "Nm");
  html.open(tag::kTr);
  write_part(html, *block.head(), [&](const Node& head) {
    html.open(tag::kTd);
    html.open_class(tag::kCode, "Nm");
    write_from(html, head.first_child);
  });
  write_part_in(html, *block.body(), tag::kTd);
}

void indent(Html& html, const Node& /*element*/) { html.open(tag::kBr); }

}  // namespace eqd::html::man
