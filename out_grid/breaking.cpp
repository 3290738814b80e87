#include "out_grid/breaking.h"

#include <algorithm>
#include <cstddef>

#include "core/memory/record_buffer.h"

namespace eqd::math {
namespace {

constexpr int kContinuationIndent = 4;

// A block that stays whole, where it would be on one long line.
struct Piece {
  Block* block;
  int start;
  Break break_before;
  int depth;  // in brackets and braces: a break deep inside them is worse

  int end() const { return start + block->width; }
};

// A row is taken apart only if it could not have a line to itself.
void collect(Block& row, int start, Break first_break, int depth, int room,
             RecordBuffer<Piece>& pieces) {
  int parentheses = 0;
  for (Block* part = row.first; part != nullptr; part = part->next) {
    const Break rank = part == row.first ? first_break : part->break_before;
    if (part->text == ")" || part->text == "]") parentheses = std::max(parentheses - 1, 0);
    const size_t index = pieces.size();
    if (part->is_row && part->width > room) {
      collect(*part, start + part->x, rank, depth + parentheses + 1, room, pieces);
      if (index < pieces.size()) pieces[index].depth = depth + parentheses;
    } else if (part->width > 0 || !part->text.empty()) {
      pieces.push_back({part, start + part->x, rank, depth + parentheses});
    }
    if (part->text == "(" || part->text == "[") ++parentheses;
  }
}

// A better kind of break is worth leaving a third of the line empty.
int merit(const Piece& piece, int filled, int room) {
  const int rank = static_cast<int>(piece.break_before) - std::min(piece.depth, 2);
  return rank * room / 3 + filled - (piece.break_before == Break::Never ? 4 * room : 0);
}

// The index of the piece that starts the next line.
size_t choose_break(const RecordBuffer<Piece>& pieces, size_t first, int room) {
  size_t best = first + 1;
  int best_merit = INT32_MIN;
  for (size_t next = first + 1; pieces[next - 1].end() - pieces[first].start <= room; ++next) {
    if (next == pieces.size()) return next;
    const int value = merit(pieces[next], pieces[next - 1].end() - pieces[first].start, room);
    if (value >= best_merit) {
      best = next;
      best_merit = value;
    }
  }
  return best;
}

// Lines that go on with a relation stand under the first one, and others a little further in.
int indent_for(const RecordBuffer<Piece>& pieces, const Piece& first, int relation, int width) {
  int indent = kContinuationIndent;
  if (relation > 0) indent = first.break_before == Break::AtRelation ? relation : relation + 2;
  const size_t index = static_cast<size_t>(&first - pieces.begin());
  const int needed = pieces[std::min(index + 1, pieces.size() - 1)].end() - first.start;
  return std::clamp(width - needed, 0, indent);
}

}  // namespace

std::vector<Block*> break_into_lines(Arena& arena, Block& row, int width) {
  RecordBuffer<Piece> pieces(arena);
  collect(row, 0, Break::Never, 0, width - 2 * kContinuationIndent, pieces);
  const auto* const relation = std::find_if(pieces.begin(), pieces.end(), [](const Piece& piece) {
    return piece.break_before == Break::AtRelation;
  });
  const bool aligns = relation != pieces.end() && relation->start < width / 3;

  std::vector<Block*> lines;
  for (size_t first = 0; first < pieces.size();) {
    const int indent =
        first == 0 ? 0 : indent_for(pieces, pieces[first], aligns ? relation->start : 0, width);
    const size_t end = choose_break(pieces, first, width - indent);
    Block& line = make_row(arena);
    const int shift = indent - pieces[first].start;
    for (; first < end; ++first) line.place(*pieces[first].block, pieces[first].start + shift, 0);
    lines.push_back(&line);
  }
  return lines;
}

}  // namespace eqd::math
