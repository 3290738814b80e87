#pragma once

#include <array>
#include <string_view>

#include "core/text/font.h"
#include "core/tree/node.h"

// What writers ask about the tree of a man(7) page.
namespace eqd::man {

// The two fonts that a macro such as .BR takes in turn.
constexpr std::array<Font, 2> alternating_fonts(Macro macro) {
  using enum Font;
  switch (macro) {
    case Macro::BI: return {Bold, Italic};
    case Macro::BR: return {Bold, Roman};
    case Macro::IB: return {Italic, Bold};
    case Macro::IR: return {Italic, Roman};
    case Macro::RB: return {Roman, Bold};
    default: return {Roman, Italic};
  }
}

// What the Head of a .TP or .TQ prints starts here; nodes before it are its arguments.
inline const Node* first_of_tag(const Node& head) {
  const Node* node = head.first_child;
  while (node != nullptr && !node->flags.starts_line) node = node->next;
  return node;
}

// The arguments of .MR; those left out are empty.
struct ManualReference {
  std::string_view name;
  std::string_view section;
  const Node* trailer = nullptr;
};

inline ManualReference reference_of(const Node& macro) {
  const Node* name = macro.first_child;
  if (name == nullptr) return {};
  if (name->next == nullptr) return {name->text, {}};
  return {name->text, name->next->text, name->next->next};
}

}  // namespace eqd::man
