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
Sides usual_sides_of_sign(const eqn::Box& box);
inline Sides usual_sides(const eqn::Box& box) {
  const bool is_operand = box.is(eqn::Kind::Atom) && box.form <= eqn::Form::Number;
  return is_operand ? Sides{} : usual_sides_of_sign(box);
}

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
  void items(const eqn::Box* first, const eqn::Box* end, const Style& style);
  void space(int hundredths);

 private:
  using Box = eqn::Box;

  void write(const Box& box, const Style& style, const Sides& sides = {}) {
    box.is(eqn::Kind::Atom) ? atom(box, sides) : write_whole(box, style, sides);
  }

  // formula.cpp
  void write_whole(const Box& box, const Style& style, const Sides& sides);
  void row(const Box& box, const Style& style, const Sides& sides);
  void fenced(const Box& box, const Style& style);
  void fence(const Box* bracket, std::string_view form, bool grows);
  void piles(const Box& first, const Style& style);
  void table(const eqn::Grid& grid, const Style& style);
  void cell(const Box& content, eqn::Alignment alignment, const Style& style);
  void sized(const Box& box, Style style, const Sides& sides);
  void moved(const Box& box, const Style& style, const Sides& sides);

  // scripts.cpp
  void fraction(const Box& box, Style style);
  void scripts(const Box& box, const Style& style, const Sides& sides);
  void primed(const Box& primes, const Box* scripts, const Style& style, const Sides& sides);
  void raised_primes(int count);
  void limits(const Box& box, const Style& style, const Sides& sides);
  void accented(const Box& box, const Style& style, const Sides& sides);
  void draw_wide_mark(eqn::Accent accent);

  // atoms.cpp
  void atom(const Box& box, const Sides& sides);
  void other_atom(const Box& box, const Sides& sides);
  void letters(const Box& box);
  void letter(char32_t character, Font font);
  void number(const Box& box);
  void token(std::string_view element, const Box& box);
  void sign(const Box& box, const Sides& sides);

  Xml& xml_;
  const Box* whole_;  // the box that is all of the equation, if one is
};

}  // namespace eqd::mathml
