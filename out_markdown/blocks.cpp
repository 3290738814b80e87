// Sections, displays and lists.
#include <string>

#include "core/text/text.h"
#include "out_markdown/macros.h"

namespace eqd::markdown {
namespace {

using enum NodeKind;
using mdoc::ListType;

// A longer mark would reach past the tab that indents the item's other lines.
constexpr size_t kHighestNumber = 99;

bool is_marked(ListType type) {
  return type == ListType::Bullet || type == ListType::Dash || type == ListType::Hyphen ||
         type == ListType::Enum;
}
bool has_quoted_body(ListType type) { return type == ListType::Tag || type == ListType::Hang; }

std::string mark_of(ListType type, size_t& count) {
  if (type != ListType::Enum) return type == ListType::Bullet ? "*" : "-";
  count = std::min(count + 1, kHighestNumber);
  return std::to_string(count) + ".";
}

Visit enter_item_head(Walker& walker, const mdoc::Attributes& list) {
  Markdown& markdown = walker.markdown;
  const ListType type = list.list;
  const bool is_spaced = !list.compact && type != ListType::Column;
  markdown.request(is_spaced || has_quoted_body(type) ? Break::Paragraph : Break::SourceLine);
  if (is_marked(type)) {
    markdown.begin_item(mark_of(type, walker.counts.back()));
    return Visit::SkipChildren;
  }
  markdown.request(Break::Line);
  if (type == ListType::Column) walker.counts.back() = 0;
  return mdoc::has_item_heads(type) ? Visit::Children : Visit::SkipChildren;
}

void leave_cell(Walker& walker, const Node& cell) {
  if (cell.next == nullptr) return;
  Markdown& markdown = walker.markdown;
  const std::span<const std::string_view> columns = mdoc::list_of(cell).columns;
  const size_t index = walker.counts.back()++;
  const size_t gap = columns.size() < 5 ? 4 : columns.size() == 5 ? 3 : 1;
  std::string sample;
  if (index < columns.size()) append_spelled_in_ascii(columns[index], sample);
  const size_t width = index < columns.size() ? sample.size() + gap : 0;
  markdown.pad_to(std::max(width, markdown.column() + 1));
  markdown.join();
  markdown.reset_column();
}

}  // namespace

Visit enter_section(Walker& walker, const Node& node) {
  if (node.is(Block) && node.is(Macro::Sh)) walker.authors.enter_section(node.section);
  if (!node.is(Block)) walker.markdown.request(Break::Paragraph);
  if (node.is(Head)) walker.markdown.markup(node.is(Macro::Sh) ? "#" : "##");
  return Visit::Children;
}

Visit enter_description(Walker& walker, const Node& /*node*/) {
  walker.markdown.cancel(Break::SourceLine);
  walker.markdown.separate();
  walker.markdown.word("-");
  return Visit::Children;
}

Visit enter_display(Walker& walker, const Node& node) {
  const bool is_code = node.is(Macro::Dl) || (node.is(Macro::Bd) && mdoc::is_unfilled(node));
  walker.markdown.request(Break::Paragraph);
  if (is_code) {
    walker.markdown.begin_code_block();
  } else {
    walker.markdown.begin_quote();
  }
  return Visit::Children;
}

void leave_display(Walker& walker, const Node& /*node*/) {
  walker.markdown.end_block();
  walker.markdown.request(Break::Paragraph);
}

// mandoc prints the name of the font.
Visit enter_font_block(Walker& walker, const Node& /*head*/) {
  return walker.context.repairs(Repair::MarkdownContent) ? Visit::SkipChildren : Visit::Children;
}

Visit enter_keep(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.markdown.keeps = true;
  return node.is(Head) ? Visit::SkipChildren : Visit::Children;
}

void leave_keep(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.markdown.keeps = false;
}

Visit enter_list(Walker& walker, const Node& node) {
  if (node.is(Block)) walker.counts.push_back(0);
  if (!node.is(Body)) return Visit::Children;
  if (node.attributes->list == ListType::Column) walker.markdown.begin_code_block();
  walker.markdown.request(Break::Paragraph);
  return Visit::Children;
}

void leave_list(Walker& walker, const Node& node) {
  if (node.is(Block)) walker.counts.pop_back();
  if (!node.is(Body)) return;
  if (node.attributes->list == ListType::Column) walker.markdown.end_block();
  walker.markdown.request(Break::Paragraph);
}

Visit enter_item(Walker& walker, const Node& node) {
  const mdoc::Attributes& list = mdoc::list_of(node);
  if (node.is(Head)) return enter_item_head(walker, list);
  if (node.is(Body) && list.list == ListType::Ohang) walker.markdown.request(Break::Line);
  if (node.is(Body) && has_quoted_body(list.list)) {
    walker.markdown.request(Break::Paragraph);
    walker.markdown.begin_quote();
  }
  return Visit::Children;
}

void leave_item(Walker& walker, const Node& node) {
  if (!node.is(Body)) return;
  const ListType type = mdoc::list_of(node).list;
  if (is_marked(type)) walker.markdown.end_item();
  if (has_quoted_body(type)) leave_display(walker, node);
  if (type == ListType::Column) leave_cell(walker, node);
}

Visit enter_reference(Walker& walker, const Node& node) {
  if (node.section == mdoc::Section::SeeAlso) walker.markdown.request(Break::Paragraph);
  return Visit::Children;
}

}  // namespace eqd::markdown
