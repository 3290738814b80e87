#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "eqn/tree.h"

// What writers ask about boxes and their neighbours.
namespace eqd::eqn {

// Room between two neighbours, in eighteenths of an em.
enum class AtomGap : uint8_t { None = 0, Thin = 3, Medium = 4, Thick = 5 };

// Whether a list is at full size. In a script, most gaps are left out.
enum class Tier : uint8_t { Text, Script };

// The table in chapter 18 of The TeXbook.
AtomGap gap_between(Type left, Type right, Tier tier);

// The same for two items of a list: f(x) has no gap even if its brackets grow.
AtomGap gap_between(const Box& left, const Box& right, Tier tier);

// In hundredths of an em: no space or motion is longer.
inline constexpr int kLongestMotion = 5000;

// What `~` and `^` ask for among the items from `first` up to `end`. It replaces the gap.
inline int asked_space(const Box* first, const Box* end) {
  int asked = 0;
  for (; first != end; first = first->next) asked = std::min(asked + first->amount, kLongestMotion);
  return asked;
}

// The room between two items: what the source asks for, or else what TeX would put there.
struct ItemSpace {
  int asked = 0;
  AtomGap gap = AtomGap::None;
};

// Either item is null at an end of the list. `blanks` is the first of the items between them.
inline ItemSpace space_between(const Box* left, const Box* blanks, const Box* right, Tier tier) {
  const int asked = asked_space(blanks, right);
  if (asked > 0 || left == nullptr || right == nullptr) return {asked};
  return {0, gap_between(*left, *right, tier)};
}

inline bool ends_operand(Type type) {
  return type == Type::Ordinary || type == Type::Closing || type == Type::Inner;
}

// `!` is spaced as a closing bracket, but closes nothing.
inline bool closes_bracket(const Box& box) { return box.type == Type::Closing && box.text != "!"; }

// The characters of one side of a Fenced box, which may have none.
inline std::string_view bracket_of(const Box* side) {
  return side == nullptr ? "" : side->characters;
}

// How many halves of its spare room lie to the left of a cell.
inline int halves_before(Alignment alignment) {
  return alignment == Alignment::Left ? 0 : alignment == Alignment::Centre ? 1 : 2;
}

// Whether a motion holds just a table, in brackets or not. Pages lower one to make up for where
// troff would put it, so a writer that centres tables ignores that.
bool moves_table(const Box& motion);

// Whether a box is `up` or `down`, and how far a motion goes to the right or up.
inline bool is_lift(const Box& box) {
  return box.is(Kind::Motion) && box.direction >= Direction::Up;
}
int signed_motion(const Box& motion);

inline bool is_primed(const Box& box) {
  return box.is(Kind::Accented) && box.accent == Accent::Prime;
}

// `if`, `for` and `and`, which eqn sets as functions though they take no arguments.
inline bool is_conjunction(const Box& box) {
  return box.form == Form::Function &&
         (box.name() == "if" || box.name() == "for" || box.name() == "and");
}

// How many primes a box prints, if it prints nothing else: `prime`, `{prime prime}`, `''`.
int prime_count(const Box& whole);

// Whether a box prints one character, besides its accents.
bool is_one_character(const Box& whole);

// `mark` and `lineup` print nothing, and leave their neighbours next to each other.
inline bool is_marker(const Box& box) { return box.is(Kind::Mark) || box.is(Kind::Lineup); }

// Whether a box is a marker or a Space.
inline bool prints_nothing(const Box& box) { return box.is(Kind::Space) || is_marker(box); }

// The first box from `item` on in its list that prints something, or else `end`.
template <typename B>
B* first_printing(B* item, const Box* end = nullptr) {
  while (item != end && prints_nothing(*item)) item = item->next;
  return item;
}

// The only item of a list that prints something, or null.
const Box* only_item(const Box& list);

// What is inside braces and boxes that only change its font, size, type or place.
const Box& inside_wrappers(const Box& box);
inline const Box& unwrapped(const Box& box) {
  return box.is(Kind::Atom) ? box : inside_wrappers(box);
}

// Whether a box starts with a bracket and ends with the one that closes it.
bool is_bracketed(const Box& box);

}  // namespace eqd::eqn
