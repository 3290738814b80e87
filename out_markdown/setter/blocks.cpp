#include "out_markdown/setter/blocks.h"

#include <algorithm>

namespace eqd::markdown {

Block& Builder::append(BlockKind kind) {
  Block& block = arena_.make<Block>(kind);
  block.parent = container_;
  Block*& last = container_->last_child;
  last = (last == nullptr ? container_->first_child : last->next) = &block;
  return block;
}

Block& Builder::open(BlockKind kind, std::string_view mark) {
  container_ = &append(kind);
  container_->mark = mark;
  return *container_;
}

Block& Builder::paragraph() {
  Block* last = container_->last_child;
  const bool is_open = last != nullptr && last->kind == BlockKind::Paragraph;
  return is_open ? *last : append(BlockKind::Paragraph);
}

Block& Builder::add(const Inline& item) {
  Block& block = paragraph();
  Inline& added = arena_.make<Inline>(item);
  added.before = std::max(item.before, block.after);
  block.after = Separator::None;
  Inline*& last = block.last_inline;
  last = (last == nullptr ? block.first_inline : last->next) = &added;
  return block;
}

void Builder::separate(Separator separator) {
  Block& block = paragraph();
  if (separator == Separator::BlankLine) {
    append(BlockKind::Paragraph);
  } else {
    block.after = std::max(block.after, separator);
  }
}

void Builder::rejoin_line() {
  Block* last = container_->last_child;
  if (last != nullptr && last->after == Separator::LineEnd) last->after = Separator::None;
}

}  // namespace eqd::markdown
