// Places an equation in its lines, and breaks one that is too wide.

#include "out_grid/layout.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/memory/buffer.h"
#include "out_grid/block.h"

namespace eqd::math {
namespace {

constexpr int kContinuationIndent = 4;

// A block that stays whole, where it would be on one long line.
struct Unbreakable {
  GridBox* block;
  int start;
  Break break_before;
  int depth;  // in brackets and braces: a break deep inside them is worse

  int end() const { return start + block->width; }
};

// A row is taken apart only if it could not have a line to itself.
void collect(GridBox& row, int start, Break first_break, int depth, int room,
             RecordBuffer<Unbreakable>& pieces) {
  int parentheses = 0;
  for (GridBox* part = row.first; part != nullptr; part = part->next) {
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
int merit(const Unbreakable& piece, int filled, int room) {
  const int rank = static_cast<int>(piece.break_before) - std::min(piece.depth, 2);
  return rank * room / 3 + filled - (piece.break_before == Break::Never ? 4 * room : 0);
}

// The index of the piece that starts the next line.
size_t choose_break(const RecordBuffer<Unbreakable>& pieces, size_t first, int room) {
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
int indent_for(const RecordBuffer<Unbreakable>& pieces, const Unbreakable& first, int relation,
               int width) {
  int indent = kContinuationIndent;
  if (relation > 0) indent = first.break_before == Break::AtRelation ? relation : relation + 2;
  const size_t index = static_cast<size_t>(&first - pieces.begin());
  const int needed = pieces[std::min(index + 1, pieces.size() - 1)].end() - first.start;
  return std::clamp(width - needed, 0, indent);
}

// Takes a row apart into lines of at most `width` columns, where it can. Each line after the first
// starts with a relation or an operator if possible, and has its indent within it.
std::vector<GridBox*> break_into_lines(Arena& arena, GridBox& row, int width) {
  RecordBuffer<Unbreakable> pieces(arena);
  collect(row, 0, Break::Never, 0, width - 2 * kContinuationIndent, pieces);
  const auto* const relation = std::find_if(
      pieces.begin(), pieces.end(),
      [](const Unbreakable& piece) { return piece.break_before == Break::AtRelation; });
  const bool aligns = relation != pieces.end() && relation->start < width / 3;

  std::vector<GridBox*> lines;
  for (size_t first = 0; first < pieces.size();) {
    const int indent =
        first == 0 ? 0 : indent_for(pieces, pieces[first], aligns ? relation->start : 0, width);
    const size_t end = choose_break(pieces, first, width - indent);
    GridBox& line = make_row(arena);
    const int shift = indent - pieces[first].start;
    for (; first < end; ++first) line.place(*pieces[first].block, pieces[first].start + shift, 0);
    lines.push_back(&line);
  }
  return lines;
}

constexpr int kIndent = 4;
constexpr int kLabelGap = 2;
constexpr size_t kWidest = 1'000'000;

int mark_column(const GridBox& row) {
  for (const GridBox* part = row.first; part != nullptr; part = part->next) {
    if (part->follows_mark) return part->x;
  }
  return row.width;
}

class DisplayLayout {
 public:
  DisplayLayout(const eqn::Equation& equation, Repertoire charset, int width, Arena& arena)
      : equation_(equation), charset_(charset), width_(width), arena_(arena) {}

  ArenaVector<Line> set(eqn::ChainWidths<int>& chain) {
    GridBox& whole = set_as(equation_, Stacking::Tall);
    if (whole.width <= width_) {
      add_line(whole, indent_of(whole, chain));
    } else {
      add_broken(whole);
    }
    add_label();
    return paint_all();
  }

 private:
  GridBox& set_as(const eqn::Equation& equation, Stacking shape) {
    return GridBuilder(arena_, charset_, shape).set_equation(equation);
  }

  int margin_for(int block_width) const {
    const int spare = std::max(width_ - block_width, 0);
    if (equation_.placement == eqn::Placement::Centred) return spare / 2;
    return equation_.placement == eqn::Placement::Indented ? std::min(kIndent, spare) : 0;
  }

  int indent_of(const GridBox& block, eqn::ChainWidths<int>& chain) {
    if (equation_.marked == nullptr) return margin_for(block.width);
    chain.measure(equation_, [&](const eqn::Equation& link) {
      const GridBox& row = set_as(link, Stacking::Tall);
      const int before = mark_column(row);
      return row.width > width_ ? std::pair(0, 0) : std::pair(before, row.width - before);
    });
    const int indent = margin_for(chain.before + chain.after) + chain.before - mark_column(block);
    return std::clamp(indent, 0, width_ - block.width);
  }

  void add_broken(GridBox& whole) {
    std::vector<GridBox*> lines = break_into_lines(arena_, whole, width_);
    const auto widest = [&] {
      int most = 0;
      for (const GridBox* line : lines) most = std::max(most, line->width);
      return most;
    };
    if (widest() > width_)
      lines = break_into_lines(arena_, set_as(equation_, Stacking::Flat), width_);
    const int margin = margin_for(widest());
    for (GridBox* line : lines) add_line(*line, margin);
  }

  void add_line(GridBox& block, int indent) {
    lines_.push_back(&make_row(arena_));
    lines_.back()->append(block, indent);
  }

  // At the right margin of the last line, or of one more.
  void add_label() {
    if (equation_.label.empty()) return;
    GridBox& label = GridBuilder(arena_, charset_, Stacking::Flat).text(equation_.label_characters);
    const int column = std::max(width_ - label.width, 0);
    if (!lines_.empty() && lines_.back()->width + kLabelGap <= column) {
      lines_.back()->place(label, column, 0);
    } else {
      add_line(label, column);
    }
  }

  ArenaVector<Line> paint_all() const {
    ArenaVector<Line> painted;
    const GridBox* previous = nullptr;
    for (const GridBox* line : lines_) {
      if (previous != nullptr && (previous->below > 0 || line->above > 0))
        painted.push_back(arena_, {});
      paint(arena_, *line, 0, painted);
      previous = line;
    }
    return painted;
  }

  const eqn::Equation& equation_;
  Repertoire charset_;
  int width_;
  Arena& arena_;
  std::vector<GridBox*> lines_;
};

}  // namespace

Line set_in_line(const eqn::Equation& equation, Repertoire charset, Arena& scratch) {
  ArenaVector<Line> lines;
  paint(scratch, GridBuilder(scratch, charset, Stacking::Flat).set_equation(equation), 0, lines);
  return lines.front();
}

ArenaVector<Line> set_display(const eqn::Equation& equation, Repertoire charset, size_t width,
                              eqn::ChainWidths<int>& chain, Arena& scratch) {
  return DisplayLayout(equation, charset, static_cast<int>(std::min(width, kWidest)), scratch)
      .set(chain);
}

}  // namespace eqd::math
