#include "eqn/spacing.h"

#include <algorithm>
#include <cstddef>

#include "eqn/characters.h"

namespace eqd::eqn {
namespace {

// A digit is a Gap everywhere; t, m and k are thin, medium and thick outside scripts.
// Rows are the left type and columns the right, both in the order of Type.
constexpr std::string_view kGaps[] = {
    "03mk000t0",  // Ordinary
    "330k000t0",  // Operator
    "mm00m00m0",  // Binary
    "kk00k00k0",  // Relation
    "000000000",  // Opening
    "03mk000t0",  // Closing
    "tt0ttttt0",  // Punctuation
    "t3mkt0tt0",  // Inner
    "000000000",  // Suppress
};

}  // namespace

AtomGap gap_between(Type left, Type right, Tier tier) {
  const char entry = kGaps[static_cast<size_t>(left)][static_cast<size_t>(right)];
  if (entry == '3') return AtomGap::Thin;
  if (entry == '0' || tier == Tier::Script) return AtomGap::None;
  if (entry == 't') return AtomGap::Thin;
  return entry == 'm' ? AtomGap::Medium : AtomGap::Thick;
}

AtomGap gap_between(const Box& left, const Box& right, Tier tier) {
  const bool is_applied = right.is(Kind::Fenced) && left.type == Type::Ordinary;
  return is_applied ? AtomGap::None : gap_between(left.type, right.type, tier);
}

int signed_motion(const Box& motion) {
  const bool is_negative =
      motion.direction == Direction::Back || motion.direction == Direction::Down;
  return std::clamp(is_negative ? -motion.amount : motion.amount, -kLongestMotion, kLongestMotion);
}

bool moves_table(const Box& motion) {
  const Box* content = &unwrapped(motion);
  if (content->is(Kind::Fenced) && only_item(*content) != nullptr) {
    content = &unwrapped(*only_item(*content));
  }
  return content->is_table();
}

int prime_count(const Box& whole) {
  const auto in_item = [](const Box& item) {
    const Box& box = unwrapped(item);
    const Box& sign = is_primed(box) ? *box.body : box;
    const int own = sign.characters == "′" ? 1 : sign.characters == "″" ? 2 : 0;
    return own > 0 && is_primed(box) ? own + box.amount : own;
  };
  const Box& box = unwrapped(whole);
  if (!box.is(Kind::Row)) return in_item(box);
  int count = 0;
  for (const Box* item = first_printing(box.body); item != nullptr;
       item = first_printing(item->next)) {
    if (in_item(*item) == 0) return 0;
    count += in_item(*item);
  }
  return count;
}

bool is_one_character(const Box& whole) {
  const Box& box = unwrapped(whole);
  if (box.is(Kind::Accented)) return is_one_character(*box.body);
  return is_one_cluster(box.characters);
}

const Box* only_item(const Box& list) {
  const Box* first = first_printing(list.body);
  return first != nullptr && first_printing(first->next) == nullptr ? first : nullptr;
}

const Box& inside_wrappers(const Box& box) {
  for (const Box* outer = &box;;) {
    const Box* inner = outer->kind >= Kind::Font ? outer->body
                       : outer->is(Kind::Row)    ? only_item(*outer)
                                                 : nullptr;
    if (inner == nullptr) return *outer;
    outer = inner;
  }
}

bool is_bracketed(const Box& box) {
  if (!box.is(Kind::Row))
    return !bracket_of(box.left()).empty() && !bracket_of(box.right()).empty();
  int depth = 0;
  for (const Box* item = first_printing(box.body); item != nullptr;) {
    const Box* next = first_printing(item->next);
    const bool closes = closes_bracket(*item);
    depth += item->type == Type::Opening ? 1 : closes ? -1 : 0;
    if (depth <= 0) return closes && depth == 0 && next == nullptr && item->is(Kind::Atom);
    item = next;
  }
  return false;
}

}  // namespace eqd::eqn
