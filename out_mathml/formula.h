#pragma once

#include <algorithm>
#include <string_view>

#include "eqn/grid.h"
#include "eqn/spacing.h"
#include "eqn/tree.h"
#include "out_mathml/xml.h"

namespace eqd::mathml {

// The space, in hundredths of an em, that an operator carries on each side.
struct Sides {
  int left = 0;
  int right = 0;
  bool at_edge = false;  // of its row, where a browser would take it for a prefix or a suffix
};

// What a browser puts around the box by itself: nothing, unless it is an operator.
Sides usual_sides(const eqn::Box& box);

// The space between two printing items, either of which may be null; `blanks` is the first of the
// items between them. `~` and `^` replace what TeX would put there.
int wanted_gap(const eqn::Box* left, const eqn::Box* blanks, const eqn::Box* right, eqn::Tier tier);

// The CSS for a cell.
std::string_view alignment_style(eqn::Alignment alignment);

// The nearest size that can be read, and that fits a page.
int bounded_points(int points);

// What goes down the tree.
struct Style {
  eqn::Tier tier = eqn::Tier::Text;
  bool display = false;
  bool in_fraction = false;
  int points = eqn::kUsualPoints;
  int percent = 100;  // of `points`, which a browser makes of it in a script

  Style script() const {
    return {eqn::Tier::Script, false, false, points, std::max(percent * 71 / 100, 1)};
  }
};

// Writes boxes as MathML Core. Each box becomes exactly one element.
class Formula {
 public:
  Formula(Xml& xml, const eqn::Equation& equation) : xml_(xml), whole_(only_item(*equation.root)) {}

  // The items of a list from `first` up to `end`, with the space between them.
  void items(const eqn::Box* first, const eqn::Box* end, Style style);
  void space(int hundredths);

 private:
  using Box = eqn::Box;

  // formula.cpp
  void write(const Box& box, Style style, Sides sides = {});
  void row(const Box& box, Style style, Sides sides);
  void fenced(const Box& box, Style style);
  void fence(const Box* bracket, std::string_view form, bool grows);
  void table(const eqn::Grid& grid, Style style);
  void cell(const Box& content, eqn::Alignment alignment, Style style);
  void sized(const Box& box, Style style, Sides sides);
  void moved(const Box& box, Style style, Sides sides);

  // scripts.cpp
  void fraction(const Box& box, Style style);
  void scripts(const Box& box, Style style, Sides sides);
  void primed(const Box& primes, const Box* scripts, Style style, Sides sides);
  void raised_primes(int count);
  void limits(const Box& box, Style style, Sides sides);
  void accented(const Box& box, Style style, Sides sides);
  void draw_wide_mark(eqn::Accent accent);

  // atoms.cpp
  void atom(const Box& box, Sides sides);
  void letters(const Box& box);
  void letter(char32_t character, Font font);
  void number(const Box& box);
  void token(std::string_view element, const Box& box);
  void sign(const Box& box, Sides sides);

  Xml& xml_;
  const Box* whole_;  // the box that is all of the equation, if one is
};

}  // namespace eqd::mathml
