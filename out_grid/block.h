#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "eqn/spacing.h"
#include "out_grid/layout.h"

// Equations as rectangles of character cells.
namespace eqd::math {

// Something that grows to any height, such as a bracket.
struct Stretchy {
  std::string_view whole;  // for one row
  std::string_view top;
  std::string_view extender;
  std::string_view bottom;
  std::string_view middle{};
  std::string_view upper_half{};  // for two rows, if the top and the bottom would not do
  std::string_view lower_half{};
};

// Null for a bracket that cannot grow.
const Stretchy* find_bracket(std::string_view characters, Repertoire charset);
// Likewise for a large operator, in Unicode.
const Stretchy* find_operator(std::string_view characters);
const Stretchy& radical_stroke(Repertoire charset);

// A mark that spans a group: its ends, and what is repeated between them.
struct WideMark {
  std::string_view left{};  // empty for dots, and for bars, which have no ends
  std::string_view middle{};
  std::string_view right{};
};

struct AccentMarks {
  std::string_view name;
  std::string_view combining;  // for one character
  std::string_view spacing;    // over, under or after anything longer
  std::string_view ascii;
  WideMark wide{};
  WideMark wide_ascii{};
};
// Not for primes, nor for a mark that the page supplies.
const AccentMarks& accent_marks(eqn::Accent accent);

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
struct GridBox {
  int x = 0;  // within its parent
  int y = 0;
  int width = 0;
  int above = 0;
  int below = 0;

  std::string_view text;  // printed `repeats` times on the baseline
  int repeats = 1;
  Font font = Font::Roman;
  const Stretchy* stroke = nullptr;  // drawn from top to bottom

  GridBox* first = nullptr;
  GridBox* last = nullptr;
  GridBox* next = nullptr;

  Break break_before = Break::Never;
  Edge left_edge = Edge::Plain;
  Edge right_edge = Edge::Plain;
  bool is_row = false;  // its parts stand side by side, and a line may break between them
  bool follows_mark = false;
  bool ends_phrase = false;  // in a sentence, a line may break after it

  int height() const { return above + 1 + below; }

  // Makes `part` a part of this block, which grows to hold it.
  void place(GridBox& part, int at_x, int at_y);
  // Adds `part` at the right, on the baseline.
  void append(GridBox& part, int gap = 0);
  void place_above(GridBox& part, int at_x) { place(part, at_x, -above - 1 - part.below); }
  void place_below(GridBox& part, int at_x) { place(part, at_x, below + 1 + part.above); }
};

GridBox& make_text(Arena& arena, std::string_view text, Font font = Font::Roman);
GridBox& make_rule(Arena& arena, std::string_view character, int width);
GridBox& make_row(Arena& arena);
// As tall as `beside`.
GridBox& make_stroke(Arena& arena, const Stretchy& stroke, const GridBox& beside);

// Appends the block's lines, `indent` columns from the left.
void paint(Arena& arena, const GridBox& block, int indent, ArenaVector<Line>& lines);

using eqn::Accent;
using eqn::Box;
using eqn::Form;
using eqn::Kind;
using eqn::Tier;
using eqn::Type;

enum class Stacking : uint8_t { Flat, Tall };

// Turns boxes into blocks.
class GridBuilder {
 public:
  GridBuilder(Arena& arena, Repertoire charset, Stacking shape)
      : arena_(arena), charset_(charset), flat_(shape == Stacking::Flat) {}

  GridBox& set_equation(const eqn::Equation& equation);
  // Plain characters, spelled in ASCII if need be.
  GridBox& text(std::string_view characters, Font font = Font::Roman);

 private:
  enum class Side : uint8_t { Lower, Upper };
  // Whether the spaces at the ends of a list count.
  enum class Ends : uint8_t { Kept, Trimmed };

  bool unicode() const { return charset_ == Repertoire::Unicode; }
  bool slashes(Tier tier) const { return flat_ || tier == Tier::Script; }

  // An item of a list that prints, and what comes before it.
  struct Part {
    const Box* box;
    GridBox* block;
    int asked;  // hundredths of an em
  };

  // rows.cpp
  GridBox& set(const Box& box, Tier tier);
  GridBox& atom(const Box& box);
  GridBox& items(const Box& list, Tier tier, Ends ends = Ends::Kept);
  void grow_operators(std::span<Part> parts, Tier tier);
  GridBox& item(const Box& box, const Box* before, Tier tier);
  GridBox& trimmed(const Box& box, Tier tier);
  GridBox& moved(const Box& box, Tier tier);
  bool can_grow(const Box& box, Tier tier) const;
  GridBox& grown(const Box& box, const GridBox& reach, Tier tier);
  GridBox& sigma(int rows);

  // stacks.cpp
  GridBox& fraction(const Box& box, Tier tier);
  GridBox& root(const Box& box, Tier tier);
  GridBox& fenced(const Box& box, Tier tier);
  GridBox& bracket(std::string_view characters, const GridBox& content);
  GridBox& parenthesised(GridBox& content);
  GridBox& as_unit(const Box& box, Tier tier);
  GridBox& table(const eqn::TableCells& grid, Tier tier);
  GridBox& flat_table(const eqn::TableCells& grid, Tier tier);
  bool has_unshiftable_subscript(const Box& box) const;
  GridBox* shifted(const Box* script, Side side);
  GridBox& scripts(const Box& box, Tier tier);
  GridBox& scripts_on(const Box& box, GridBox& base);
  GridBox& flat_scripts(const Box& box, GridBox& base);
  GridBox& limits(const Box& box, Tier tier);
  GridBox& limits_on(const Box& box, GridBox& base);
  GridBox& stacked(GridBox& base, GridBox* upper, GridBox* lower);
  GridBox& accented(const Box& box, Tier tier);
  GridBox& flat_accented(const Box& box, GridBox& base);
  GridBox& primed(const Box& box, Tier tier);

  Arena& arena_;
  Repertoire charset_;
  bool flat_;
  const Box* meeting_ = nullptr;  // the first item after the `mark` or `lineup`
  bool lowers_letters_ = false;   // some subscript has no small form, so all letters drop a row
};

}  // namespace eqd::math
