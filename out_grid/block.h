#pragma once

#include <cstdint>
#include <string_view>

#include "core/memory/arena.h"
#include "out_grid/layout.h"
#include "out_grid/strokes.h"

namespace eqd::math {

// How good a place the start of a block is for a line break.
enum class Break : uint8_t { Never, BetweenFactors, AtOperator, AtRelation };

// What is at one end of a block, and so needs a blank to keep it from a neighbour.
enum class Edge : uint8_t {
  Plain,
  Letter,
  Word,   // runs into a letter: `alpha` in ASCII, the end of `x_k`
  Apart,  // runs into anything but a bracket: a fraction's bar
};

// A rectangle of cells. Rows count down from the baseline.
struct Block {
  int x = 0;  // within its parent
  int y = 0;
  int width = 0;
  int above = 0;
  int below = 0;

  std::string_view text;  // printed `repeats` times on the baseline
  int repeats = 1;
  Font font = Font::Roman;
  const Stroke* stroke = nullptr;  // drawn from top to bottom

  Block* first = nullptr;
  Block* last = nullptr;
  Block* next = nullptr;

  Break break_before = Break::Never;
  Edge left_edge = Edge::Plain;
  Edge right_edge = Edge::Plain;
  bool is_row = false;  // its parts stand side by side, and a line may break between them
  bool follows_mark = false;
  bool ends_phrase = false;  // in a sentence, a line may break after it

  int height() const { return above + 1 + below; }

  // Makes `part` a part of this block, which grows to hold it.
  void place(Block& part, int at_x, int at_y);
  // Adds `part` at the right, on the baseline.
  void append(Block& part, int gap = 0);
  void place_above(Block& part, int at_x) { place(part, at_x, -above - 1 - part.below); }
  void place_below(Block& part, int at_x) { place(part, at_x, below + 1 + part.above); }
};

Block& make_text(Arena& arena, std::string_view text, Font font = Font::Roman);
Block& make_rule(Arena& arena, std::string_view character, int width);
Block& make_row(Arena& arena);
// As tall as `beside`.
Block& make_stroke(Arena& arena, const Stroke& stroke, const Block& beside);

// Appends the block's lines, `indent` columns from the left.
void paint(Arena& arena, const Block& block, int indent, ArenaVector<Line>& lines);

}  // namespace eqd::math
