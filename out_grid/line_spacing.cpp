#include "out_grid/line_spacing.h"

#include <cstddef>
#include <string_view>

#include "eqn/spacing.h"

namespace eqd::term {
namespace {

using eqn::Box;
using eqn::Kind;
using eqn::Type;

// An item of a list that prints.
struct Item {
  const Box* box;
  Type type;  // a bar has that of the bracket that it stands for
  bool follows_space;
};

bool is_bar(const Box& box) {
  const Box& sign = box.is(Kind::Scripts) ? unwrapped(*box.body) : unwrapped(box);
  return sign.characters == "|" || sign.characters == "‖";
}

bool ends_operand(const Item& item) {
  return item.type == Type::Ordinary || item.type == Type::Closing || item.type == Type::Inner;
}

// A bar after an operand closes the latest one that is open within the same brackets, and any
// other bar opens. One that is never closed is a relation, as in P(a | b).
void pair_bars(std::vector<Item>& items) {
  std::vector<size_t> open;  // bars and brackets
  const auto give_up_bars = [&] {
    for (; !open.empty() && is_bar(*items[open.back()].box); open.pop_back()) {
      items[open.back()].type = Type::Relation;
    }
  };
  for (size_t at = 0; at < items.size(); ++at) {
    Item& item = items[at];
    if (is_bar(*item.box)) {
      const bool closes =
          !open.empty() && is_bar(*items[open.back()].box) && ends_operand(items[at - 1]);
      item.type = closes ? Type::Closing : Type::Opening;
      closes ? open.pop_back() : open.push_back(at);
    } else if (item.type == Type::Opening) {
      open.push_back(at);
    } else if (item.type == Type::Closing && item.box->text != "!") {
      give_up_bars();
      if (!open.empty()) open.pop_back();
    } else if (item.type == Type::Binary && at > 0 && items[at - 1].type == Type::Opening) {
      item.type = Type::Ordinary;
    }
  }
  give_up_bars();
}

bool is_unary(const Item& item) {
  const std::string_view sign = unwrapped(*item.box).characters;
  return item.type == Type::Ordinary && (sign == "−" || sign == "+" || sign == "±" || sign == "∓");
}

bool is_infix(const Item& item) { return item.type == Type::Binary || item.type == Type::Relation; }

bool starts_with_prime(const Box& box) {
  return prime_count(box.is(Kind::Scripts) ? *box.body : box) > 0;
}

// Whether a bracket after it holds its arguments, and could not belong to a script or a divisor.
bool takes_arguments(const Item& item) {
  const Box& box = unwrapped(*item.box);
  if (item.type == Type::Closing) return box.is(Kind::Atom);
  if (box.is(Kind::Scripts)) return box.lower == nullptr && prime_count(*box.upper) > 0;
  const bool is_name = box.form == eqn::Form::Letters || box.form == eqn::Form::Function ||
                       box.form == eqn::Form::Quoted || prime_count(box) > 0;
  return box.is(Kind::Accented) || (box.is(Kind::Atom) && is_name && !is_conjunction(box));
}

Contact contact_between(const Item& left, const Item& right) {
  if (left.type == Type::Opening || right.type == Type::Closing) return Contact::Touches;
  if (is_unary(left) || starts_with_prime(*right.box)) return Contact::Touches;
  const bool are_one_sign = left.type == right.type && right.box->joined;
  if ((is_infix(left) || is_infix(right)) && !are_one_sign) {
    const Box* next = right.box->next;
    const bool is_colon =
        right.box->text == ":" && (next == nullptr || next->type != Type::Relation);
    return is_colon || right.type == Type::Punctuation ? Contact::Usual : Contact::Apart;
  }
  if (left.type == Type::Punctuation && right.type != Type::Punctuation) return Contact::Apart;
  const bool is_applied = right.type == Type::Opening && !is_bar(*right.box) &&
                          !right.follows_space && takes_arguments(left);
  return is_applied ? Contact::Touches : Contact::Usual;
}

}  // namespace

std::vector<Contact> find_contacts(const Box& list) {
  std::vector<Item> items;
  items.reserve(list.count);
  bool follows_space = false;
  for (const Box& box : list.items()) {
    if (!prints_nothing(box)) items.push_back({&box, box.type, follows_space});
    follows_space = box.is(Kind::Space);
  }
  pair_bars(items);
  std::vector<Contact> contacts(items.size(), Contact::Usual);
  for (size_t at = 1; at < items.size(); ++at) {
    contacts[at] = contact_between(items[at - 1], items[at]);
  }
  return contacts;
}

}  // namespace eqd::term
