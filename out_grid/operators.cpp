// Sums, products and integrals that are as tall as what they work on.

#include <algorithm>

#include "out_grid/setter.h"

namespace eqd::math {
namespace {

using eqn::Box;
using eqn::Kind;

// Rows on either side of the baseline. A larger ∑ would only be wider.
constexpr int kLongestDiagonal = 3;

const Box& sign_of(const Box& box) {
  const Box& outer = unwrapped(box);
  return outer.is(Kind::Limits) || outer.is(Kind::Scripts) ? unwrapped(*outer.body) : outer;
}

}  // namespace

bool Setter::can_grow(const Box& box, Tier tier) const {
  if (!unicode() || slashes(tier) || box.type != eqn::Type::Operator) return false;
  const Box& sign = sign_of(box);
  return sign.form == eqn::Form::Large &&
         (sign.characters == "∑" || find_operator(sign.characters) != nullptr);
}

// Its limits then lie beyond the rows of a fraction, and cannot pass for a part of one.
Block& Setter::grown(const Box& box, const Block& reach, Tier tier) {
  if (reach.above == 0 || reach.below == 0) return set(box, tier);
  const Stroke* stroke = find_operator(sign_of(box).characters);
  Block& sign = stroke != nullptr ? make_stroke(arena_, *stroke, reach)
                                  : sigma(std::max(reach.above, reach.below));
  sign.left_edge = sign.right_edge = Edge::Apart;
  const Box& outer = unwrapped(box);
  if (outer.is(Kind::Atom)) return sign;
  return outer.is(Kind::Limits) ? limits_on(outer, sign) : scripts_on(outer, sign);
}

// ╲‾‾
//  ⟩
// ╱__
Block& Setter::sigma(int rows) {
  const int half = std::min(rows, kLongestDiagonal);
  Block& block = arena_.make<Block>();
  for (int step = 0; step < half; ++step) {
    block.place(text("╲"), step, step - half);
    block.place(text("╱"), step, half - step);
  }
  block.place(text("⟩"), half, 0);
  block.place(make_rule(arena_, "‾", half + 1), 1, -half);
  block.place(make_rule(arena_, "_", half + 1), 1, half);
  return block;
}

}  // namespace eqd::math
