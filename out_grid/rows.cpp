// Atoms, and the space between the items of a row.
#include <algorithm>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"
#include "out_grid/block.h"

namespace eqd::math {
namespace {

// In hundredths of an em.
constexpr int kSpacePerColumn = 28;
constexpr int kMotionPerColumn = 50;
constexpr int kMostColumnsMoved = 40;

bool is_name(std::string_view rendering) {
  return rendering.size() > 3 && rendering[0] == '<' && is_alpha(rendering[1]);
}

std::string_view spelled_in_ascii(char32_t character) {
  switch (character) {
    case U'…':
    case U'⋯': return "...";
    case U'⋃': return "<union>";
    case U'⋂': return "<inter>";
    case U'‖': return "||";
    default: return ascii_rendering(character);
  }
}

bool is_factor(const Box* box) {
  if (box == nullptr) return false;
  return box->type == Type::Ordinary || box->type == Type::Inner || box->type == Type::Operator;
}

bool is_unary_sign(const Box& box) { return box.is(Kind::Atom) && box.form == Form::Symbol; }

// TeX's gaps, in whole cells: a thin one counts only where a reader would miss it.
int blanks_between(const Box& left, const Box& right, Tier tier) {
  const eqn::AtomGap gap = eqn::gap_between(left.type, right.type, tier);
  if (gap != eqn::AtomGap::Thin) return gap == eqn::AtomGap::None ? 0 : 1;
  if (left.type == Type::Punctuation) return 1;
  if (right.type == Type::Punctuation) return 0;
  if (right.type == Type::Operator) return is_unary_sign(left) ? 0 : 1;
  if (left.type == Type::Operator) return right.is(Kind::Fenced) && left.is(Kind::Atom) ? 0 : 1;
  const auto is_dots = [](const Box& box) { return box.is(Kind::Atom) && box.type == Type::Inner; };
  return is_dots(left) || is_dots(right) ? 1 : 0;
}

bool would_run_together(const Box& left, Edge left_edge, const Box& right, Edge right_edge) {
  const bool closes = right.type == Type::Closing || right.type == Type::Punctuation;
  if (left.type == Type::Opening || closes) return false;
  if (left_edge == Edge::Apart || right_edge == Edge::Apart) return true;
  return std::min(left_edge, right_edge) >= Edge::Letter &&
         std::max(left_edge, right_edge) == Edge::Word;
}

Break break_between(const Box& left, const Box& right) {
  if (right.type == Type::Relation) {
    return left.type == Type::Relation ? Break::Never : Break::AtRelation;
  }
  if (right.type == Type::Binary || left.type == Type::Punctuation) return Break::AtOperator;
  const bool parts = (is_factor(&left) || left.type == Type::Closing) &&
                     (is_factor(&right) || right.type == Type::Opening);
  return parts && !right.joined && !is_unary_sign(left) ? Break::BetweenFactors : Break::Never;
}

// Sums, products and integrals that are as tall as what they work on.

// Rows on either side of the baseline. A larger ∑ would only be wider.
constexpr int kLongestDiagonal = 3;

const Box& sign_of(const Box& box) {
  const Box& outer = unwrapped(box);
  return outer.is(Kind::Limits) || outer.is(Kind::Scripts) ? unwrapped(*outer.body) : outer;
}

}  // namespace

GridBox& GridBuilder::set_equation(const eqn::Equation& equation) {
  lowers_letters_ = !flat_ && has_unshiftable_subscript(*equation.root);
  meeting_ = first_printing(equation.marker);
  return items(*equation.root, Tier::Text);
}

GridBox& GridBuilder::set(const Box& box, Tier tier) {
  switch (box.kind) {
    case Kind::Atom: return atom(box);
    case Kind::Row: return items(box, tier);
    case Kind::Fenced: return fenced(box, tier);
    case Kind::Pile:
    case Kind::Matrix: return table(box.cells(), tier);
    case Kind::Fraction: return fraction(box, tier);
    case Kind::Root: return root(box, tier);
    case Kind::Scripts: return scripts(box, tier);
    case Kind::Limits: return limits(box, tier);
    case Kind::Accented: return accented(box, tier);
    case Kind::Motion: return moved(box, tier);
    default: return box.body == nullptr ? make_row(arena_) : set(*box.body, tier);
  }
}

GridBox& GridBuilder::text(std::string_view characters, Font font) {
  if (std::all_of(characters.begin(), characters.end(), is_ascii)) {
    return make_text(arena_, characters, font);
  }
  ArenaText spelled;
  while (!characters.empty()) {
    const auto [character, size] = decode_utf8(characters);
    std::string_view piece = characters.substr(0, size);
    if (character == kNoBreakSpace) {
      piece = " ";
    } else if (!unicode() && size > 1) {
      piece = spelled_in_ascii(character);
      // Of an overstrike such as +\bo, only the last character is kept.
      if (piece.find('\b') != std::string_view::npos) piece = tail(piece, piece.rfind('\b') + 1);
      if (!piece.empty() && piece[0] < ' ') piece = "";
    }
    spelled.append(arena_, piece);
    characters.remove_prefix(size);
  }
  return make_text(arena_, spelled.view(), font);
}

GridBox& GridBuilder::atom(const Box& box) {
  GridBox* block = &text(box.characters, box.font);
  const std::string_view spelled = block->text;
  const bool is_named = !unicode() && box.form != Form::Quoted && is_name(spelled);
  if (is_named) {
    block =
        &text(box.name().empty() ? slice(spelled, 1, spelled.size() - 1) : box.name(), box.font);
  }
  const auto edge = [&](char end) {
    if (is_named) return Edge::Word;
    return is_alnum(end) || box.form == Form::Letters ? Edge::Letter : Edge::Plain;
  };
  block->left_edge = edge(peek(spelled, 0));
  block->right_edge = edge(peek(spelled, spelled.size() - 1));
  block->ends_phrase =
      box.type == Type::Binary || box.type == Type::Relation || box.type == Type::Punctuation;
  return *block;
}

GridBox& GridBuilder::items(const Box& list, Tier tier, Ends ends) {
  ArenaVector<Part> parts;
  int asked = 0;
  for (const Box* box = list.body; box != nullptr; box = box->after()) {
    if (box->is(Kind::Space)) asked += box->text == "\t" ? 2 * kSpacePerColumn : box->amount;
    if (prints_nothing(*box)) continue;
    const Box* before = parts.empty() ? nullptr : parts.back().box;
    GridBox* block = can_grow(*box, tier) ? nullptr : &item(*box, before, tier);
    parts.push_back(arena_, {box, block, std::exchange(asked, 0)});
  }
  grow_operators({parts.begin(), parts.end()}, tier);

  GridBox& row = make_row(arena_);
  const Box* before = nullptr;
  for (const Part& part : parts) {
    GridBox& block = *part.block;
    int gap = before == nullptr && ends == Ends::Trimmed ? 0 : part.asked / kSpacePerColumn;
    if (before != nullptr) {
      const bool touches = would_run_together(*before, row.right_edge, *part.box, block.left_edge);
      gap = std::max({gap, blanks_between(*before, *part.box, tier), touches ? 1 : 0});
      block.break_before = break_between(*before, *part.box);
    }
    block.follows_mark = part.box == meeting_;
    row.append(block, gap);
    before = part.box;
  }
  if (ends == Ends::Kept) row.append(make_row(arena_), asked / kSpacePerColumn);
  return row;
}

// Sets the parts that have no block yet. An operator works on all up to the next sign that is
// outside brackets, so this goes from right to left.
void GridBuilder::grow_operators(std::span<Part> parts, Tier tier) {
  GridBox reach;
  int depth = 0;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const Box& box = *part->box;
    if (part->block == nullptr) {
      part->block = &grown(box, reach, tier);
      continue;
    }
    if (closes_bracket(box)) ++depth;
    if (box.type == Type::Opening && depth > 0) --depth;
    if (depth == 0 && (box.type == Type::Binary || box.type == Type::Relation)) {
      reach = {};
    } else if (box.tall && box.type != Type::Operator) {
      reach.above = std::max(reach.above, part->block->above);
      reach.below = std::max(reach.below, part->block->below);
    }
  }
}

GridBox& GridBuilder::item(const Box& box, const Box* before, Tier tier) {
  GridBox& block = set(box, tier);
  if (!slashes(tier) || !unwrapped(box).is(Kind::Fraction)) return block;
  // a/b c would read as a/(bc), and 2 1/2 as two and a half.
  const Box* after = first_printing(box.next);
  const bool follows_factor = before != nullptr && !is_unary_sign(*before) &&
                              before->type != Type::Operator && is_factor(before);
  const bool precedes_factor =
      is_factor(after) || (after != nullptr && after->type == Type::Opening);
  return follows_factor || precedes_factor ? parenthesised(block) : block;
}

GridBox& GridBuilder::trimmed(const Box& box, Tier tier) {
  return box.is(Kind::Row) ? items(box, tier, Ends::Trimmed) : set(box, tier);
}

// Cells are too coarse for any motion but a large one forward.
GridBox& GridBuilder::moved(const Box& box, Tier tier) {
  GridBox& body = set(*box.body, tier);
  if (box.direction != eqn::Direction::Forward || box.amount < kMotionPerColumn) return body;
  GridBox& row = make_row(arena_);
  row.append(body, std::min(box.amount / kMotionPerColumn, kMostColumnsMoved));
  return row;
}

bool GridBuilder::can_grow(const Box& box, Tier tier) const {
  if (!unicode() || slashes(tier) || box.type != Type::Operator) return false;
  const Box& sign = sign_of(box);
  return sign.form == Form::Large &&
         (sign.characters == "∑" || find_operator(sign.characters) != nullptr);
}

// An operator as tall as `reach`, so that its limits cannot be read as parts of a fraction.
GridBox& GridBuilder::grown(const Box& box, const GridBox& reach, Tier tier) {
  if (reach.above == 0 || reach.below == 0) return set(box, tier);
  const Stretchy* stroke = find_operator(sign_of(box).characters);
  GridBox& sign = stroke != nullptr ? make_stroke(arena_, *stroke, reach)
                                    : sigma(std::max(reach.above, reach.below));
  sign.left_edge = sign.right_edge = Edge::Apart;
  const Box& outer = unwrapped(box);
  if (outer.is(Kind::Atom)) return sign;
  return outer.is(Kind::Limits) ? limits_on(outer, sign) : scripts_on(outer, sign);
}

// ╲‾‾
//  ⟩
// ╱__
GridBox& GridBuilder::sigma(int rows) {
  const int half = std::min(rows, kLongestDiagonal);
  GridBox& block = arena_.make<GridBox>();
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
