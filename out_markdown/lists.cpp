// .Bl and .It. Markdown has lists with marks; the others are paragraphs, quotes or code.
#include <algorithm>
#include <cstdint>
#include <span>
#include <string>

#include "core/text/text.h"
#include "out_markdown/describer.h"

namespace eqd::markdown {
namespace {

using mdoc::ListType;

// A longer mark would reach past the tab that indents the item's other lines.
constexpr size_t kHighestNumber = 99;

bool is_marked(ListType type) {
  return type == ListType::Bullet || type == ListType::Dash || type == ListType::Hyphen ||
         type == ListType::Enum;
}

// Each with the gap after it, which shrinks as columns grow many.
std::span<const uint32_t> widths_of(std::span<const std::string_view> columns, Arena& arena) {
  const size_t gap = columns.size() < 5 ? 4 : columns.size() == 5 ? 3 : 1;
  const std::span<uint32_t> widths = arena.make_array<uint32_t>(columns.size());
  std::ranges::transform(columns, widths.begin(), [gap](std::string_view column) {
    std::string sample;
    append_spelled_in_ascii(column, sample);
    return static_cast<uint32_t>(std::min<size_t>(sample.size() + gap, UINT32_MAX));
  });
  return widths;
}

}  // namespace

void Describer::list(const Node& body) {
  const bool has_columns = mdoc::real_body(body).attributes->list == ListType::Column;
  if (mdoc::is_end_marker(body)) {
    return has_columns ? end_display() : blocks_.separate(Separator::BlankLine);
  }
  Style inner = style_;
  if (has_columns) {
    inner.column_widths = widths_of(body.attributes->columns, arena_);
    return read_in(inner, [&] { read_display(BlockKind::Code, body); });
  }
  size_t count = 0;
  inner.item_count = &count;
  open(BlockKind::List);
  read_in(inner, [&] { read_children(body); });
  blocks_.close();
}

void Describer::item(const Node& block) {
  const mdoc::Attributes& list = mdoc::list_of(block);
  // Delimiters that stand before the Head go on with the text above the item.
  for (const Node* word = block.first_child; word != nullptr && word->is_text(); word = word->next)
    phrases_.read(*word, *this);
  if (is_marked(list.list)) return marked_item(block);
  const bool has_quoted_body = list.list == ListType::Tag || list.list == ListType::Hang;
  if (has_quoted_body || (!list.compact && list.list != ListType::Column)) {
    blocks_.separate(Separator::BlankLine);
  }
  blocks_.separate(Separator::LineBreak);
  if (list.list == ListType::Column) return row_of_columns(block);
  if (mdoc::has_item_heads(list.list)) phrases_.read(*block.head(), *this);
  const Node* body = block.body();
  if (body == nullptr) return;
  if (list.list == ListType::Ohang) blocks_.separate(Separator::LineBreak);
  if (has_quoted_body) return read_display(BlockKind::Quote, *body);
  phrases_.read(*body, *this);
}

void Describer::marked_item(const Node& block) {
  const mdoc::Attributes& list = mdoc::list_of(block);
  std::string_view mark = list.list == ListType::Bullet ? "*" : "-";
  if (list.list == ListType::Enum) {
    mark = arena_.join({std::to_string(std::min(++*style_.item_count, kHighestNumber)), "."});
  }
  open(list.compact ? BlockKind::TightItem : BlockKind::Item, mark);
  phrases_.place(Clings::Right);
  const Nesting own = nesting().of_item();
  Style inner = style_;
  inner.nesting = inner.nesting + own;
  read_in(inner, [&] {
    if (const Node* body = block.body()) phrases_.read(*body, *this);
  });
  error_ = error_ + own - nesting().of_item();
  blocks_.close();
}

void Describer::row_of_columns(const Node& block) {
  const std::span<const uint32_t> widths = style_.column_widths;
  size_t index = 0;
  for (const Node* cell = block.body(); cell != nullptr; cell = cell->next, ++index) {
    phrases_.read(*cell, *this);
    if (cell->next == nullptr) return;
    const uint32_t width = index < widths.size() ? widths[index] : 0;
    blocks_.add({.kind = InlineKind::Padding, .columns = width});
    phrases_.place(Clings::Right);
  }
}

}  // namespace eqd::markdown
