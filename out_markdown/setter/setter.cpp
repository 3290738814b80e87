#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "core/memory/buffer.h"
#include "out_markdown/setter/blocks.h"
#include "out_markdown/setter/draft.h"
#include "out_markdown/setter/line.h"

namespace eqd::markdown {
namespace {

// Holds lines back until it is known what a reader will make of them, and then writes them.
// Only whole lines are written, since half a code span is no code: at the output's limit, the
// line that does not fit is left out and LimitExceeded is thrown.
class PendingLines {
 public:
  PendingLines(Escaping escaping, Buffer& out)
      : out_(out), draft_(out.size_left()), open_blocks_(escaping) {}

  // Its end is the line in hand.
  Draft& draft() { return draft_; }

  void end_line() {
    const LineKind role = open_blocks_.admit(draft_, held_);
    draft_.append(Origin::Gap, '\n');
    if (role != LineKind::MoreText) flush();
    if (role == LineKind::Inert) {
      write(draft_.text());
      draft_.drop_first(draft_.size());
    }
    held_ = draft_.size();
  }

  // Writes the lines that have ended.
  void flush() {
    if (held_ == 0) return;
    escaped_.clear();
    append_escaped_paragraph(draft_, held_, escaped_);
    draft_.drop_first(std::exchange(held_, 0));
    write(escaped_.view());
  }

 private:
  void write(std::string_view lines) {
    if (lines.size() <= out_.size_left()) return out_.append(lines);
    out_.append(lines.substr(0, lines.substr(0, out_.size_left()).rfind('\n') + 1));
    throw LimitExceeded(Limit::OutputBytes);
  }

  Buffer& out_;
  Draft draft_;
  size_t held_ = 0;  // the draft starts with the lines of one paragraph, of this size
  OpenBlocks open_blocks_;
  Buffer escaped_;
};

using enum Separator;

// A block as its siblings see it. Edge is the start or the end of their container.
enum class BlockShape : uint8_t { Edge, Text, Item, Tight, Apart };

constexpr BlockShape shape_of(const Block* block) {
  if (block == nullptr) return BlockShape::Edge;
  switch (block->kind) {
    case BlockKind::Paragraph: return BlockShape::Text;
    case BlockKind::Item: return BlockShape::Item;
    case BlockKind::TightItem:
    case BlockKind::Row: return BlockShape::Tight;
    default: return BlockShape::Apart;
  }
}

// clang-format off
constexpr Separator kSeparators[5][5] = {
    // below:  Edge       Text       Item       Tight      Apart           above:
              {None,      None,      BlankLine, LineEnd,   BlankLine},  // Edge
              {None,      BlankLine, BlankLine, LineEnd,   BlankLine},  // Text
              {None,      None,      BlankLine, LineEnd,   BlankLine},  // Item
              {None,      None,      BlankLine, LineEnd,   BlankLine},  // Tight
              {BlankLine, BlankLine, BlankLine, BlankLine, BlankLine},  // Apart
};
// clang-format on

Separator separator_between(const Block* above, const Block* below) {
  return kSeparators[static_cast<size_t>(shape_of(above))][static_cast<size_t>(shape_of(below))];
}

// What the lines of a block take from its containers.
struct Containers {
  std::string_view prefix;
  size_t depth = 0;
  bool is_in_cell = false;  // a row has one line, so here breaks are <br> and nothing is a prefix
};

// The stretch between one thing that prints and the next. It may pass many pairs of siblings, and
// gets the widest of their separators.
struct Interval {
  enum class After : uint8_t { Nothing, CellStart, ItemMark, Table, Content };

  After after = After::Content;
  Separator widest = None;
  bool has_line_break = false;

  void widen(Separator separator) {
    widest = std::max(widest, separator);
    has_line_break = has_line_break || separator == LineBreak;
  }

  // An item's first text stands beside its mark whatever blocks it is in, unless a line break
  // parts them. All that counts besides is its `own` separator: a block's with a mark, or a space.
  Separator separator(Separator own) const {
    if (after == After::Nothing || after == After::CellStart) return None;
    if (after != After::ItemMark) return widest;
    return std::max(own, has_line_break ? LineBreak : None);
  }
};

class Setter {
 public:
  Setter(const SetterOptions& options, Buffer& out)
      : lines_(options.escaping, out), speller_(lines_.draft(), options) {}

  void set(const Block& root) {
    try {
      set_children(root, {});
      lines_.end_line();
    } catch (const LimitExceeded&) {
      lines_.flush();
      throw;
    }
    lines_.flush();
  }

 private:
  void set_children(const Block& block, const Containers& frame) {
    const Block* above = nullptr;
    for (const Block* child = block.first_child; child != nullptr; child = child->next) {
      const Separator separator = separator_between(above, child);
      interval_.widen(separator);
      set_block(*child, frame, separator);
      above = child;
    }
    interval_.widen(separator_between(above, nullptr));
  }

  void set_block(const Block& block, const Containers& frame, Separator above) {
    switch (block.kind) {
      case BlockKind::Paragraph: return set_paragraph(block, frame);
      case BlockKind::Title:
      case BlockKind::Heading:
        cross_interval(block, frame, above);
        if (block.kind == BlockKind::Heading) speller_.add_mark(block.mark);
        return set_children(block, frame);
      case BlockKind::Quote: return set_prefixed(block, frame, "> ");
      case BlockKind::Code: return set_prefixed(block, frame, "\t");
      case BlockKind::Item:
      case BlockKind::TightItem:
        cross_interval(block, frame, above);
        speller_.add_mark(block.mark);
        speller_.add_mark(frame.is_in_cell ? " " : "\t");
        interval_.after = Interval::After::ItemMark;
        return set_prefixed(block, frame, "\t");
      case BlockKind::Row: return set_row(block, frame);
      case BlockKind::Table:
        set_children(block, frame);
        if (block.first_child != nullptr) interval_.after = Interval::After::Table;
        return;
      case BlockKind::List:
      case BlockKind::Cell: return set_children(block, frame);
    }
  }

  void set_prefixed(const Block& block, const Containers& frame, std::string_view more) {
    if (frame.depth == kDeepestNesting) return set_children(block, frame);
    const std::string prefix = std::string(frame.prefix).append(more);
    set_children(block, {prefix, frame.depth + 1, frame.is_in_cell});
  }

  void set_paragraph(const Block& paragraph, const Containers& frame) {
    const auto break_line = [&] { put_separator(LineBreak, frame); };
    const LineSpeller::Place place{frame.is_in_cell, break_line};
    for (const Inline* item = paragraph.first_inline; item != nullptr; item = item->next) {
      interval_.widen(item->before);
      // Padding belongs to the text before it, on whichever line that is.
      if (item->kind != InlineKind::Padding) {
        cross_interval(paragraph, frame, std::min(item->before, Space));
      }
      speller_.add(*item, place);
    }
    interval_.widen(paragraph.after);
  }

  void set_row(const Block& row, const Containers& frame) {
    cross_interval(row, frame, BlankLine);
    speller_.add_mark("|");
    for (const Block* cell = row.first_child; cell != nullptr; cell = cell->next) {
      speller_.add_mark(" ");
      interval_.after = Interval::After::CellStart;
      set_children(*cell, {"", 0, true});
      interval_ = {};
      speller_.add_mark(cell->first_child == nullptr ? cell->mark : " |");
    }
    if (row.mark.empty()) return;
    put_separator(LineEnd, frame);
    speller_.add_mark(row.mark);
  }

  // Before something that `block` prints. Only blank lines make sure where a table starts and ends.
  void cross_interval(const Block& block, const Containers& frame, Separator own) {
    const Separator separator = interval_.separator(own);
    const bool is_packed = block.is_packed && block.kind != BlockKind::Row &&
                           interval_.after != Interval::After::Table;
    put_separator(separator == BlankLine && is_packed ? LineBreak : separator, frame);
    interval_ = {};
  }

  void put_separator(Separator separator, const Containers& frame) {
    if (separator == None) return;
    if (separator == Space) return speller_.add_space();
    if (separator == FixedSpace) return speller_.add_fixed_space();
    put_line_end(separator, frame);
  }

  [[gnu::noinline]] void put_line_end(Separator separator, const Containers& frame) {
    Draft& draft = lines_.draft();
    if (frame.is_in_cell) return draft.append(Origin::Gap, separator == LineEnd ? " " : "<br>");
    if (separator == LineBreak) draft.append(Origin::Gap, "  ");
    if (separator == LineEnd && speller_.ends_in_space()) draft.append(Origin::Gap, kNonJoiner);
    lines_.end_line();
    if (separator == BlankLine) lines_.end_line();
    draft.append(Origin::Prefix, frame.prefix);
    speller_.start_line();
  }

  PendingLines lines_;
  LineSpeller speller_;
  Interval interval_{Interval::After::Nothing};
};

}  // namespace

void set_blocks(const Block& root, const SetterOptions& options, Buffer& out) {
  Setter(options, out).set(root);
}

Block& BlockBuilder::append(BlockKind kind) {
  Block& block = arena_.make<Block>(kind);
  block.parent = container_;
  Block*& last = container_->last_child;
  last = (last == nullptr ? container_->first_child : last->next) = &block;
  return block;
}

Block& BlockBuilder::open(BlockKind kind, std::string_view mark) {
  container_ = &append(kind);
  container_->mark = mark;
  return *container_;
}

Block& BlockBuilder::paragraph() {
  Block* last = container_->last_child;
  const bool is_open = last != nullptr && last->kind == BlockKind::Paragraph;
  return is_open ? *last : append(BlockKind::Paragraph);
}

Block& BlockBuilder::add(const Inline& item) {
  Block& block = paragraph();
  Inline& added = arena_.make<Inline>(item);
  added.before = std::max(item.before, block.after);
  block.after = Separator::None;
  Inline*& last = block.last_inline;
  last = (last == nullptr ? block.first_inline : last->next) = &added;
  return block;
}

void BlockBuilder::separate(Separator separator) {
  Block& block = paragraph();
  if (separator == Separator::BlankLine) {
    append(BlockKind::Paragraph);
  } else {
    block.after = std::max(block.after, separator);
  }
}

void BlockBuilder::rejoin_line() {
  Block* last = container_->last_child;
  if (last != nullptr && last->after == Separator::LineEnd) last->after = Separator::None;
}

}  // namespace eqd::markdown
