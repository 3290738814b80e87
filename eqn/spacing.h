#pragma once

#include <algorithm>
#include <cstdint>

#include "eqn/tree.h"

namespace eqd::eqn {

// Room between two neighbours, in eighteenths of an em.
enum class Gap : uint8_t { None = 0, Thin = 3, Medium = 4, Thick = 5 };

// Whether a list is at full size. In a script, most gaps are left out.
enum class Tier : uint8_t { Text, Script };

// The table in chapter 18 of The TeXbook.
Gap gap_between(Type left, Type right, Tier tier);

// The same for two items of a list: f(x) has no gap even if its brackets grow.
Gap gap_between(const Box& left, const Box& right, Tier tier);

// In hundredths of an em: no space or motion is longer.
inline constexpr int kLongestMotion = 5000;

// What `~` and `^` ask for among the items from `first` up to `end`. It replaces the gap.
inline int asked_space(const Box* first, const Box* end) {
  int asked = 0;
  for (; first != end; first = first->next) asked = std::min(asked + first->amount, kLongestMotion);
  return asked;
}

// Whether a box is `up` or `down`, and how far a motion goes to the right or up.
bool is_lift(const Box& box);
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

// Whether a box prints nothing and leaves its neighbours next to each other.
inline bool is_marker(const Box& box) { return box.is(Kind::Mark) || box.is(Kind::Lineup); }

// Whether a box is a marker or a Space.
inline bool prints_nothing(const Box& box) { return box.is(Kind::Space) || is_marker(box); }

// The first box from `item` on in its list that is not blank, or null.
const Box* first_printing(const Box* item);

// The only item of a list that is not blank, or null.
const Box* only_item(const Box& list);

// What is inside braces and boxes that only change its font, size, type or place.
const Box& inside_wrappers(const Box& box);
inline const Box& unwrapped(const Box& box) {
  return box.is(Kind::Atom) ? box : inside_wrappers(box);
}

// Whether a box starts with a bracket and ends with the one that closes it.
bool is_bracketed(const Box& box);

// For the parsers, once a list has all its items. Makes each binary sign that lacks an operand
// ordinary (rules 5 and 6 of The TeXbook's appendix G), and centres `...`.
void settle_types(Box& list);

}  // namespace eqd::eqn
