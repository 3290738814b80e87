#include "out_grid/block.h"

#include <algorithm>
#include <tuple>

#include "core/memory/record_buffer.h"
#include "core/text/unicode.h"

namespace eqd::math {
namespace {

struct Mark {
  int row;
  int column;
  int width;
  std::string_view text;
  const Block* block;
  size_t serial;
};

std::string_view piece_at(const Block& block, int row) {
  const Stroke& stroke = *block.stroke;
  if (block.height() == 1) return stroke.whole;
  if (block.height() == 2 && !stroke.upper_half.empty()) {
    return row == -block.above ? stroke.upper_half : stroke.lower_half;
  }
  if (row == -block.above) return stroke.top;
  if (row == block.below) return stroke.bottom;
  const int middle = block.above > 0 && block.below > 0 ? 0 : (block.below - block.above) / 2;
  return row == middle && !stroke.middle.empty() ? stroke.middle : stroke.extender;
}

void collect(const Block& block, int column, int row, RecordBuffer<Mark>& marks) {
  if (!block.text.empty())
    marks.push_back({row, column, block.width, block.text, &block, marks.size()});
  for (int y = -block.above; block.stroke != nullptr && y <= block.below; ++y) {
    const std::string_view piece = piece_at(block, y);
    marks.push_back(
        {row + y, column, static_cast<int>(utf8_width(piece)), piece, &block, marks.size()});
  }
  for (const Block* part = block.first; part != nullptr; part = part->next) {
    collect(*part, column + part->x, row + part->y, marks);
  }
}

void add_mark(Arena& arena, Line& line, const Mark& mark, int blanks, bool may_break) {
  if (line.empty() || blanks > 0 || line.back().font != mark.block->font) {
    line.push_back(arena,
                   {static_cast<size_t>(blanks), {}, mark.block->font, may_break && blanks > 0});
  }
  for (int i = 0; i < mark.block->repeats; ++i) line.back().text.append(arena, mark.text);
}

}  // namespace

void Block::place(Block& part, int at_x, int at_y) {
  part.x = at_x;
  part.y = at_y;
  part.next = nullptr;
  (last == nullptr ? first : last->next) = &part;
  last = &part;
  width = std::max(width, at_x + part.width);
  above = std::max(above, part.above - at_y);
  below = std::max(below, part.below + at_y);
}

void Block::append(Block& part, int gap) {
  if (width == 0) left_edge = gap == 0 ? part.left_edge : Edge::Plain;
  if (part.width > 0 || gap > 0) right_edge = part.right_edge;
  place(part, width + gap, 0);
}

Block& make_text(Arena& arena, std::string_view text, Font font) {
  Block& block = arena.make<Block>();
  block.text = text;
  block.font = font;
  block.width = static_cast<int>(utf8_width(text));
  return block;
}

Block& make_rule(Arena& arena, std::string_view character, int width) {
  Block& block = make_text(arena, character);
  block.width = block.repeats = width;
  return block;
}

Block& make_row(Arena& arena) {
  Block& block = arena.make<Block>();
  block.is_row = true;
  return block;
}

Block& make_stroke(Arena& arena, const Stroke& stroke, const Block& beside) {
  Block& block = arena.make<Block>();
  block.stroke = &stroke;
  block.above = beside.above;
  block.below = beside.below;
  block.width = static_cast<int>(utf8_width(beside.height() == 1 ? stroke.whole : stroke.bottom));
  return block;
}

void paint(Arena& arena, const Block& block, int indent, ArenaVector<Line>& lines) {
  RecordBuffer<Mark> marks(arena);
  collect(block, indent, block.above, marks);
  std::ranges::sort(marks, {}, [](const Mark& m) { return std::tuple(m.row, m.column, m.serial); });
  const size_t first_line = lines.size();
  for (int row = 0; row < block.height(); ++row) lines.push_back(arena, {});
  const Mark* previous = nullptr;
  for (const Mark& mark : marks) {
    const bool continues = previous != nullptr && previous->row == mark.row;
    const int blanks = mark.column - (continues ? previous->column + previous->width : 0);
    add_mark(arena, lines[first_line + static_cast<size_t>(mark.row)], mark, std::max(blanks, 0),
             continues && previous->block->ends_phrase);
    previous = &mark;
  }
}

}  // namespace eqd::math
