#include "out_markdown/setter/setter.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "out_markdown/setter/line.h"
#include "out_markdown/setter/sheet.h"

namespace eqd::markdown {
namespace {

using enum BlockKind;
using enum Separator;

// A block as its siblings see it. Edge is the start or the end of their container.
enum class Shape : uint8_t { Edge, Text, Item, Tight, Apart };

constexpr Shape shape_of(const Block* block) {
  if (block == nullptr) return Shape::Edge;
  switch (block->kind) {
    case Paragraph: return Shape::Text;
    case Item: return Shape::Item;
    case TightItem:
    case Row: return Shape::Tight;
    default: return Shape::Apart;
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
struct Frame {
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
      : sheet_(options.escaping, out), speller_(sheet_.draft(), options) {}

  void set(const Block& root) {
    try {
      set_children(root, {});
      sheet_.end_line();
    } catch (const LimitExceeded&) {
      sheet_.flush();
      throw;
    }
    sheet_.flush();
  }

 private:
  void set_children(const Block& block, const Frame& frame) {
    const Block* above = nullptr;
    for (const Block* child = block.first_child; child != nullptr; child = child->next) {
      const Separator separator = separator_between(above, child);
      interval_.widen(separator);
      set_block(*child, frame, separator);
      above = child;
    }
    interval_.widen(separator_between(above, nullptr));
  }

  void set_block(const Block& block, const Frame& frame, Separator above) {
    switch (block.kind) {
      case Paragraph: return set_paragraph(block, frame);
      case Title:
      case Heading:
        cross_interval(block, frame, above);
        if (block.kind == Heading) speller_.add_mark(block.mark);
        return set_children(block, frame);
      case Quote: return set_prefixed(block, frame, "> ");
      case Code: return set_prefixed(block, frame, "\t");
      case Item:
      case TightItem:
        cross_interval(block, frame, above);
        speller_.add_mark(block.mark);
        speller_.add_mark(frame.is_in_cell ? " " : "\t");
        interval_.after = Interval::After::ItemMark;
        return set_prefixed(block, frame, "\t");
      case Row: return set_row(block, frame);
      case Table:
        set_children(block, frame);
        if (block.first_child != nullptr) interval_.after = Interval::After::Table;
        return;
      case List:
      case Cell: return set_children(block, frame);
    }
  }

  void set_prefixed(const Block& block, const Frame& frame, std::string_view more) {
    if (frame.depth == kDeepestNesting) return set_children(block, frame);
    const std::string prefix = std::string(frame.prefix).append(more);
    set_children(block, {prefix, frame.depth + 1, frame.is_in_cell});
  }

  void set_paragraph(const Block& paragraph, const Frame& frame) {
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

  void set_row(const Block& row, const Frame& frame) {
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
  void cross_interval(const Block& block, const Frame& frame, Separator own) {
    const Separator separator = interval_.separator(own);
    const bool is_packed =
        block.is_packed && block.kind != Row && interval_.after != Interval::After::Table;
    put_separator(separator == BlankLine && is_packed ? LineBreak : separator, frame);
    interval_ = {};
  }

  void put_separator(Separator separator, const Frame& frame) {
    if (separator == None) return;
    if (separator == Space) return speller_.add_space();
    if (separator == FixedSpace) return speller_.add_fixed_space();
    put_line_end(separator, frame);
  }

  [[gnu::noinline]] void put_line_end(Separator separator, const Frame& frame) {
    Draft& draft = sheet_.draft();
    if (frame.is_in_cell) return draft.append(Origin::Gap, separator == LineEnd ? " " : "<br>");
    if (separator == LineBreak) draft.append(Origin::Gap, "  ");
    if (separator == LineEnd && speller_.ends_in_space()) draft.append(Origin::Gap, kNonJoiner);
    sheet_.end_line();
    if (separator == BlankLine) sheet_.end_line();
    draft.append(Origin::Prefix, frame.prefix);
    speller_.start_line();
  }

  Sheet sheet_;
  LineSpeller speller_;
  Interval interval_{Interval::After::Nothing};
};

}  // namespace

void set_blocks(const Block& root, const SetterOptions& options, Buffer& out) {
  Setter(options, out).set(root);
}

}  // namespace eqd::markdown
