// Sections, paragraphs, displays and lists.
#include "core/tree/macro.h"
#include "eqn/tree.h"
#include "out_html/describer.h"
#include "out_html/mdoc/describer.h"

namespace eqd::html {
namespace {

using enum Macro;
using mdoc::ListType;
using Mdoc = MdocDescriber;

// What a layout macro adds to the page.
struct LayoutRow {
  Macro macro = Macro::None;
  void (Mdoc::*describe)(const Node&) = nullptr;
};

constexpr LayoutRow kLayoutRows[] = {
    {Sh, &Mdoc::section},   {Ss, &Mdoc::section}, {Nd, &Mdoc::description}, {Nm, &Mdoc::command},
    {Pp, &Mdoc::paragraph}, {Bd, &Mdoc::display}, {D1, &Mdoc::display},     {Dl, &Mdoc::display},
    {Bf, &Mdoc::display},   {Bl, &Mdoc::list},    {It, &Mdoc::item},        {Tg, &Mdoc::target},
};
constexpr auto kLayout = complete_table<LayoutRow>(mdoc::is_layout_macro, kLayoutRows);

constexpr Tag kDescription = tag::kSpan.of_class("Nd");
constexpr Tag kLiteral = tag::kCode.of_class("Li");
constexpr Tag kContents = tag::kUl.of_class("Bl-compact");
constexpr Tag kNavigation{"nav", ContentModel::Block, Lines::AroundAndInside};
// mandoc leaves it inside the paragraph that parts it from a declaration.
constexpr Tag kCommand = tag::kSynopsis.as(ContentModel::Part);

bool follows_heading(const Node& body) {
  for (const Node* node = &body; node != nullptr && !node->is(NodeKind::Cell);
       node = node->parent) {
    if (!node->is(NodeKind::Block)) continue;
    if (node->is(Sh) || node->is(Ss)) return true;
    if (previous_visible(*node) != nullptr) return false;
  }
  return false;
}

std::string_view classes_of(mdoc::FontType font) {
  switch (font) {
    case mdoc::FontType::Emphasis: return "Bf Em";
    case mdoc::FontType::Literal: return "Bf Li";
    case mdoc::FontType::Symbolic: return "Bf Sy";
    default: return "Bf No";
  }
}

// The element for a type of list, and the first of its classes.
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

}  // namespace

void MdocDescriber::layout(const Node& node) {
  if (is_mdoc_macro(node.macro)) {
    if (!mdoc::is_end_marker(node)) (this->*kLayout[node.macro].describe)(node);
  } else if (is_request(node.macro)) {
    describe_request(prose_, node);
  } else if (node.is(NodeKind::Equation)) {
    if (!node.equation->empty()) describe_equation(prose_, node, gap_of(phrases_.place()));
  } else if (node.is(NodeKind::TableRow)) {
    if (!continues_table(node)) describe_rows(prose_, *this, node);
  } else {
    prose_.boundary(ItemKind::Newline);
  }
}

void MdocDescriber::anchored_children(const Tag& tag, const Node& node,
                                      std::optional<std::string_view> classes) {
  anchors_.element(tag, Gap::None, node, [&] { children(node); }, classes);
}

void MdocDescriber::section(const Node& node) {
  if (node.is(NodeKind::Head))
    return anchored_children(heading_tag(prose_.profile(), node.is(Ss)), node);
  if (!node.is(NodeKind::Block)) return children(node);
  if (&node == after_contents_) contents(node);
  prose_.block(node.is(Sh) ? tag::kSection : tag::kSubsection, [&] { children(node); });
}

void MdocDescriber::contents(const Node& first) {
  prose_.boundary(ItemKind::ParagraphEnd);
  const auto content = [&] {
    prose_.block(heading_tag(prose_.profile(), false), [&] { prose_.text("TABLE OF CONTENTS"); });
    contents_list(&first, Sh);
  };
  if (!prose_.profile().has_landmarks) return content();
  prose_.element(kNavigation, Gap::None, {{"role", "doc-toc"}}, content);
}

// Lists the headings among `first` and its later siblings, and those of their subsections.
void MdocDescriber::contents_list(const Node* first, Macro heading) {
  while (first != nullptr && !first->is(heading)) first = first->next;
  if (first == nullptr) return;
  const auto entry = [&](const Node& section) {
    const Node& head = *section.head();
    prose_.element(tag::kA, Gap::None, {{"href", anchors_.link_to_first(head)}},
                   [&] { children(head); });
    if (heading == Sh) contents_list(section.body()->first_child, Ss);
  };
  prose_.block(kContents, [&] {
    for (const Node* node = first; node != nullptr; node = node->next) {
      if (node->is(heading)) prose_.block(tag::kLi, [&] { entry(*node); });
    }
  });
}

void MdocDescriber::description(const Node& node) {
  if (!node.is(NodeKind::Body)) return children(node);
  phrases_.supply("\\(em", *this);
  const Property role =
      prose_.profile().has_landmarks ? Property{"role", "doc-subtitle"} : Property{};
  prose_.element(kDescription, place_element(), {role}, [&] { children(node); });
}

// A command in a synopsis is a table of one row: its name, and the rest hanging beside it.
void MdocDescriber::command(const Node& node) {
  prose_.boundary(ItemKind::ParagraphEnd);
  line_gap(mdoc::gap_before_declaration(node));
  const auto cell = [&](const Node& part) {
    if (!part.is(NodeKind::Head)) return children(part);
    prose_.block(tag::kName, [&] { children(part); });
  };
  const auto row = [&] {
    for (const Node& part : node.children()) {
      if (part.is(Nm) && (part.is(NodeKind::Head) || part.is(NodeKind::Body))) {
        visit(part);
        prose_.block(tag::kTd, [&] { cell(part); });
      } else {
        describe(part);
      }
    }
  };
  prose_.block(kCommand, [&] { prose_.block(tag::kTr, row); });
}

// In a display it is an empty line, or the place of an anchor.
void MdocDescriber::paragraph(const Node& node) {
  if (!node.flags.no_fill) return prose_.single(tag::kParagraph, {{"id", anchors_.take_id(node)}});
  prose_.boundary(ItemKind::LineEnd);
  node.flags.anchor ? target(node) : prose_.boundary(ItemKind::Newline);
}

void MdocDescriber::target(const Node& node) {
  anchors_.element(tag::kMark, place_element(), node, [] {});
}

void MdocDescriber::display(const Node& node) {
  if (node.is(NodeKind::Body)) return display_body(node);
  if (node.is(NodeKind::Head)) return;
  prose_.boundary(ItemKind::ParagraphEnd);
  children(node);
}

void MdocDescriber::display_body(const Node& body) {
  const auto content = [&] { children(body); };
  if (body.is(Bf)) {
    prose_.element(tag::kDiv, Gap::None, {{"class", classes_of(body.attributes->font)}}, content);
  } else if (body.is(Bd)) {
    const mdoc::Attributes& display = *body.attributes;
    const bool spaced = !display.compact && !follows_heading(body);
    const bool indented = display.offset.value_or("left") != "left";
    const bool literal = display.display == mdoc::DisplayType::Literal;
    if (literal) prose_.set_tab_stops(kBrowserStops);
    anchored_children(tag::kDiv, body,
                      prose_.arena().join({"Bd", spaced ? " Pp" : "", indented ? " Bd-indent" : "",
                                           literal ? " Li" : ""}));
    if (literal) prose_.set_tab_stops(kHalfInchStops);
  } else {
    const auto line = [&] { body.is(Dl) ? prose_.block(kLiteral, content) : content(); };
    anchors_.element(tag::kDiv, Gap::None, body, line, "Bd Bd-indent");
  }
}

void MdocDescriber::list(const Node& node) {
  if (node.is(NodeKind::Head)) return;
  if (!node.is(NodeKind::Block)) return children(node);
  const mdoc::Attributes& list = *node.attributes;
  const ListElement element = element_of(list.list);
  // The stylesheet gives a -tag list a margin of its own.
  const bool is_wrapped = list.offset && list.list == ListType::Tag;
  const std::string_view classes =
      prose_.arena().join({element.class_name, list.offset && !is_wrapped ? " Bd-indent" : "",
                           list.compact ? " Bl-compact" : ""});
  const auto items = [&] {
    anchors_.element(element.tag, Gap::None, *node.body(), [&] { children(node); }, classes);
  };
  is_wrapped ? prose_.block(tag::kIndented, items) : items();
}

void MdocDescriber::item(const Node& node) {
  const ListType type = mdoc::list_of(node).list;
  if (type == ListType::Column) {
    if (node.is(NodeKind::Block)) return anchored_children(tag::kTr, node);
    node.is(NodeKind::Body) ? prose_.block(tag::kTd, [&] { children(node); }) : children(node);
  } else if (node.is(NodeKind::Block)) {
    children(node);
  } else if (!mdoc::has_item_heads(type)) {
    if (node.is(NodeKind::Body)) anchored_children(tag::kLi, node);
  } else if (node.is(NodeKind::Head)) {
    anchored_children(tag::kDt, node);
  } else if (type == ListType::Tag && node.first_child == nullptr) {
    prose_.element(tag::kDd, Gap::None, {{"style", "width: auto;"}}, [&] { prose_.text("\\ "); });
  } else {
    prose_.block(tag::kDd, [&] { children(node); });
  }
}

}  // namespace eqd::html
