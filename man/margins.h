#pragma once

#include "core/settings/context.h"
#include "core/tree/node.h"

namespace eqd::man {

// The argument of an .in, or in a Head, that is a width; or null.
inline Node* width_argument(const Node& node) {
  using enum Macro;
  Node* first = node.first_child;
  if (first == nullptr) return nullptr;
  if (node.is(IP)) return first->next;
  if (node.is(TP) || node.is(TQ)) return first->flags.starts_line ? nullptr : first;
  return node.is(RS) || node.is(HP) || node.is(in) ? first : nullptr;
}

// In basic units, the indent that a terminal gives to what is added to an open node next. It is
// worked out from the tree, so that only a page that asks pays for it.
int indent_inside(Context& context, const Node& open);

}  // namespace eqd::man
