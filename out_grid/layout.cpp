#include "out_grid/layout.h"

#include <algorithm>

#include "out_grid/breaking.h"
#include "out_grid/setter.h"

namespace eqd::math {
namespace {

constexpr int kIndent = 4;
constexpr int kLabelGap = 2;
constexpr size_t kWidest = 1'000'000;

int mark_column(const Block& row) {
  for (const Block* part = row.first; part != nullptr; part = part->next) {
    if (part->follows_mark) return part->x;
  }
  return row.width;
}

class Display {
 public:
  Display(const eqn::Equation& equation, Charset charset, int width, Arena& arena)
      : equation_(equation), charset_(charset), width_(width), arena_(arena) {}

  ArenaVector<Line> set(ChainMeasure& chain) {
    Block& whole = set_as(equation_, Shape::Tall);
    if (whole.width <= width_) {
      add_line(whole, indent_of(whole, chain));
    } else {
      add_broken(whole);
    }
    add_label();
    return paint_all();
  }

 private:
  Block& set_as(const eqn::Equation& equation, Shape shape) {
    return Setter(arena_, charset_, shape).set_equation(equation);
  }

  int margin_for(int block_width) const {
    const int spare = std::max(width_ - block_width, 0);
    if (equation_.placement == eqn::Placement::Centred) return spare / 2;
    return equation_.placement == eqn::Placement::Indented ? std::min(kIndent, spare) : 0;
  }

  // Unlike eqn, it looks ahead: a later equation may be the one that needs most room.
  void measure(ChainMeasure& chain) {
    chain = {equation_.marked};
    for (const eqn::Equation* link = chain.head; link != nullptr; link = link->next_lined_up) {
      const Block& block = set_as(*link, Shape::Tall);
      if (block.width > width_) continue;
      chain.before = std::max(chain.before, mark_column(block));
      chain.after = std::max(chain.after, block.width - mark_column(block));
    }
  }

  int indent_of(const Block& block, ChainMeasure& chain) {
    if (equation_.marked == nullptr) return margin_for(block.width);
    if (chain.head != equation_.marked) measure(chain);
    const int indent = margin_for(chain.before + chain.after) + chain.before - mark_column(block);
    return std::clamp(indent, 0, width_ - block.width);
  }

  void add_broken(Block& whole) {
    std::vector<Block*> lines = break_into_lines(arena_, whole, width_);
    const auto widest = [&] {
      int most = 0;
      for (const Block* line : lines) most = std::max(most, line->width);
      return most;
    };
    if (widest() > width_) lines = break_into_lines(arena_, set_as(equation_, Shape::Flat), width_);
    const int margin = margin_for(widest());
    for (Block* line : lines) add_line(*line, margin);
  }

  void add_line(Block& block, int indent) {
    lines_.push_back(&make_row(arena_));
    lines_.back()->append(block, indent);
  }

  // At the right margin of the last line, or of one more.
  void add_label() {
    if (equation_.label.empty()) return;
    Block& label = Setter(arena_, charset_, Shape::Flat).text(equation_.label_characters);
    const int column = std::max(width_ - label.width, 0);
    if (!lines_.empty() && lines_.back()->width + kLabelGap <= column) {
      lines_.back()->place(label, column, 0);
    } else {
      add_line(label, column);
    }
  }

  ArenaVector<Line> paint_all() const {
    ArenaVector<Line> painted;
    const Block* previous = nullptr;
    for (const Block* line : lines_) {
      if (previous != nullptr && (previous->below > 0 || line->above > 0))
        painted.push_back(arena_, {});
      paint(arena_, *line, 0, painted);
      previous = line;
    }
    return painted;
  }

  const eqn::Equation& equation_;
  Charset charset_;
  int width_;
  Arena& arena_;
  std::vector<Block*> lines_;
};

}  // namespace

Line set_in_line(const eqn::Equation& equation, Charset charset, Arena& scratch) {
  ArenaVector<Line> lines;
  paint(scratch, Setter(scratch, charset, Shape::Flat).set_equation(equation), 0, lines);
  return lines.front();
}

ArenaVector<Line> set_display(const eqn::Equation& equation, Charset charset, size_t width,
                              ChainMeasure& chain, Arena& scratch) {
  return Display(equation, charset, static_cast<int>(std::min(width, kWidest)), scratch).set(chain);
}

}  // namespace eqd::math
