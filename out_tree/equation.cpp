#include "eqn/tree.h"
#include "out_tree/outline.h"
#include "out_tree/writer.h"

namespace eqd::tree {
namespace {

using eqn::Box;
using eqn::Kind;

std::string_view label_of(const Box& box) {
  if (box.is(Kind::Atom)) return name_of(box.form, "letters number symbol large function quoted");
  if (box.is(Kind::Row)) return name_of(box.grouping, "sequence braces word");
  return name_of(box.kind,
                 "missing atom space mark lineup row fenced pile matrix fraction root scripts "
                 "limits accented font size motion typed centred special");
}

// What tells boxes of one kind apart.
std::string_view variety_of(const Box& box) {
  switch (box.kind) {
    case Kind::Atom:
    case Kind::Typed:
      return name_of(box.type,
                     "- operator binary relation opening closing punctuation inner suppress");
    case Kind::Pile: return name_of(box.alignment, "centre left right");
    case Kind::Fraction: return box.small ? "small" : "";
    case Kind::Accented:
      return name_of(box.accent,
                     "dot dotdot hat tilde vec dyad bar under utilde prime above below");
    case Kind::Font: return name_of(box.font_change, "roman italic bold fat -");
    case Kind::Size: return box.relative ? "relative" : "";
    case Kind::Motion: return name_of(box.direction, "fwd back up down");
    default: return "";
  }
}

struct Roles {
  std::string_view upper;
  std::string_view lower;
};

Roles roles_in(Kind kind) {
  switch (kind) {
    case Kind::Fraction: return {"numerator:", "denominator:"};
    case Kind::Scripts: return {"sup:", "sub:"};
    case Kind::Limits: return {"to:", "from:"};
    default: return {"above:", "below:"};
  }
}

void describe(const Box& box, std::string_view role, size_t depth, Buffer& out) {
  Line line(out, depth, role.empty() ? label_of(box) : role);
  line.word(role.empty() ? "" : label_of(box))
      .quoted(box.characters.empty() ? box.text : box.characters)
      .word(variety_of(box))
      .number("amount", box.amount);
  if (box.is(Kind::Atom)) line.choice("font", font_name(box.font)).text("name", box.name());
  line.end();
}

void write_box(const Box* box, std::string_view role, size_t depth, Buffer& out) {
  if (box == nullptr) return;
  describe(*box, role, depth, out);
  write_box(box->left(), "left:", depth + 1, out);
  if (box->is_list()) {
    for (const Box& item : box->items()) write_box(&item, "", depth + 1, out);
  } else {
    write_box(box->body, "", depth + 1, out);
  }
  const Roles roles = roles_in(box->kind);
  if (box->is(Kind::Fraction)) write_box(box->upper, roles.upper, depth + 1, out);
  write_box(box->lower, roles.lower, depth + 1, out);
  if (!box->is(Kind::Fraction)) write_box(box->upper, roles.upper, depth + 1, out);
  write_box(box->right(), "right:", depth + 1, out);
}

}  // namespace

void write_equation(const eqn::Equation& equation, size_t depth, Buffer& out) {
  Line(out, depth, "equation")
      .at(equation.position)
      .flag("inline", equation.is_inline)
      .flag("alone", equation.stands_alone)
      .flag("lined-up", equation.marked != nullptr)
      .choice("placement", name_of(equation.placement, "- L I C"))
      .text("label", equation.label)
      .end();
  for (const Box& item : equation.root->items()) write_box(&item, "", depth + 1, out);
}

}  // namespace eqd::tree
