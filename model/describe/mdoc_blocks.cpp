// Headings, displays and lists.
#include <algorithm>
#include <string>

#include "model/describe/mdoc.h"
#include "model/storage.h"
#include "model/tables.h"

namespace eqd::model {

using enum Macro;
using mdoc::ListType;

// Delimiters may stand beside the parts.
void MdocDescriber::describe_parts(const Node& block) {
  for (const Node& part : block.children())
    part.is_text() ? describe(part) : describe_from(part.first_child);
}

void MdocDescriber::section(const Node& block) {
  const uint8_t level = block.is(Sh) ? 1 : 2;
  tab_stops_ = {};
  fonts_ = {};
  start({.kind = PassageKind::Heading, .level = level}, &block);
  describe_from(block.head()->first_child);
  start(PassageKind::Text, 0);
  describe_from(block.body()->first_child);
}

void MdocDescriber::description(const Node& block) {
  phrases_.supply("\\(en", *this);
  describe_parts(block);
}

void MdocDescriber::command(const Node& block) {
  const Form outer = builder_.form();
  line_gap(mdoc::gap_before_declaration(block));
  start(PassageKind::Usage, outer.left, &block);
  const Node& head = *block.head();
  span({mdoc::Role::Name, phrases_.place(Clings::Right), head},
       [&] { describe_from(head.first_child); });
  describe_from(block.body()->first_child);
  start(outer);
}

void MdocDescriber::display(const Node& block) {
  const Form outer = builder_.form();
  Form form{.left = outer.left + 1};
  if (block.is(Dl)) form.kind = PassageKind::Example;
  if (block.is(Bd)) {
    const mdoc::Attributes& options = *block.attributes;
    if (!options.compact) builder_.leave_gap();
    if (options.offset.value_or("left") == "left") form.left = outer.left;
    if (options.display == mdoc::DisplayType::Literal) form.kind = PassageKind::Example;
    if (options.display == mdoc::DisplayType::Centered) form.alignment = Alignment::Centre;
  }
  start(form);
  block.is(Bd) ? describe_from(block.body()->first_child) : describe_parts(block);
  start(outer);
}

void MdocDescriber::font_block(const Node& block) {
  const Fonts outer = fonts_;
  const mdoc::FontType font = block.body()->attributes->font;
  fonts_.change(font == mdoc::FontType::Emphasis   ? Font::Italic
                : font == mdoc::FontType::Symbolic ? Font::Bold
                : font == mdoc::FontType::Literal  ? Font::Mono
                                                   : Font::Roman);
  describe_from(block.body()->first_child);
  fonts_ = outer;
}

void MdocDescriber::list(const Node& block) {
  const Form outer = builder_.form();
  const mdoc::Attributes& options = *block.attributes;
  if (options.list == ListType::Column) return columns(*block.body());
  size_t number = 0;
  for (const Node& child : block.body()->children()) {
    child.is(It, NodeKind::Block) ? item(child, options, outer.left, ++number) : describe(child);
  }
  start(outer);
}

void MdocDescriber::item(const Node& block, const mdoc::Attributes& list, int left, size_t number) {
  if (!list.compact) builder_.leave_gap();
  start({.kind = PassageKind::Tag, .left = left, .body_left = left + 1, .ends_with_indent = true},
        &block);
  if (mdoc::has_item_heads(list.list)) {
    describe_from(block.head()->first_child);
  } else if (list.list != ListType::Item) {
    const std::string marker = list.list == ListType::Enum ? std::to_string(number) + "." : "\\(bu";
    builder_.word(Gap::None, marker, fonts_, {}, block.position);
  }
  start(PassageKind::Text, list.list == ListType::Item ? left : left + 1);
  for (const Node& part : block.children()) {
    if (part.is(NodeKind::Body)) describe_from(part.first_child);
  }
}

void MdocDescriber::columns(const Node& body) {
  Arena& arena = context_.arena;
  Builder builder(context_, Markup{}, {document_.equations.data(), document_.equations.size()});
  MdocDescriber describer(context_, document_, builder, Font::Roman);
  describer.phrases_ = phrases_;
  RecordBuffer<Row> rows(arena);
  RecordBuffer<Cell> cells(arena);
  uint32_t width = 0;
  for (const Node& row : body.children()) {
    if (!row.is(It, NodeKind::Block)) describer.describe(row);
    for (const Node& part : row.children()) {
      if (!row.is(It, NodeKind::Block) || !part.is(NodeKind::Body)) continue;
      builder.start({}, &row);
      describer.describe_from(part.first_child);
      cells.push_back(
          {.body = builder.take_blocks(), .column = static_cast<uint32_t>(cells.size())});
    }
    if (cells.empty()) continue;
    cells.back().wraps = true;
    width = std::max(width, static_cast<uint32_t>(cells.size()));
    rows.push_back({take(arena, cells)});
  }
  phrases_ = describer.phrases_;
  // The last cell of a short row takes the rest of it.
  for (const Row& row : rows)
    unfinished(row.cells.back()).columns = width - row.cells.back().column;
  Table table{.rows = take(arena, rows), .columns = width};
  table.head_rows = count_head_rows(table);
  if (width > 0) builder_.add({table, body.position});
}

}  // namespace eqd::model
