#include "out_mathml/widths.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "eqn/spacing.h"

namespace eqd::mathml {
namespace {

using eqn::Box;
using eqn::Kind;

constexpr int64_t kWidest = 1'000'000;
constexpr int64_t kPadding = 100;  // of a cell, a bracket or a root sign

int64_t character_estimate(char32_t character) {
  if (character >= 0x80)
    return 90 * static_cast<int64_t>(std::max<size_t>(character_width(character), 1));
  const auto c = static_cast<char>(character);
  if (is_one_of(c, "mwMW")) return 115;
  if (is_one_of(c, "()[],.;:|! ")) return 45;
  return is_lower(c) || is_digit(c) ? 62 : 90;
}

int64_t atom_estimate(const Box& atom) {
  int64_t width = atom.form == eqn::Form::Large ? 70 : 0;
  for (std::string_view rest = atom.characters; !rest.empty();) {
    const auto [character, size] = decode_utf8(rest);
    width += character_estimate(character);
    rest.remove_prefix(size);
  }
  return is_bold(atom.font) ? width * 9 / 8 : width;
}

int64_t estimate(const Box* box) {
  if (box == nullptr) return 0;
  const auto attached = [&] { return std::max(estimate(box->lower), estimate(box->upper)); };
  switch (box->kind) {
    case Kind::Atom: return atom_estimate(*box);
    case Kind::Space: return box->amount;
    case Kind::Row:
    case Kind::Matrix: return estimate_width(box->body, nullptr);
    case Kind::Fenced: return estimate_width(box->body, nullptr) + 2 * kPadding;
    case Kind::Fraction: return attached() + kPadding / 3;
    case Kind::Root: return estimate(box->body) + kPadding;
    case Kind::Scripts: return estimate(box->body) + attached() * 4 / 5;
    case Kind::Limits: return std::max(estimate(box->body), attached() * 4 / 5);
    case Kind::Accented: return estimate(box->body) + 30 * int64_t{box->amount};
    case Kind::Motion:
      return estimate(box->body) + (box->direction == eqn::Direction::Forward ? box->amount : 0);
    case Kind::Size:
      return std::min(
          estimate(box->body) * std::max(box->amount + (box->relative ? 10 : 0), 10) / 10, kWidest);
    case Kind::Pile: break;
    default: return estimate(box->body);
  }
  int64_t widest = 0;
  for (const Box& row : box->items()) widest = std::max(widest, estimate(&row));
  return widest + kPadding;
}

}  // namespace

int64_t estimate_width(const Box* first, const Box* end) {
  int64_t width = 0;
  eqn::Type before = eqn::Type::Suppress;
  for (const Box* box = first; box != end; box = box->next) {
    width +=
        estimate(box) + 6 * static_cast<int64_t>(gap_between(before, box->type, eqn::Tier::Text));
    before = box->type;
  }
  return std::min(width, kWidest);
}

}  // namespace eqd::mathml
