#pragma once

#include <span>
#include <string_view>

#include "mdoc/parse/options.h"
#include "mdoc/tree.h"
#include "roff/validate/outline.h"

// The rewrites that make a parsed tree what mdoc/tree.h promises. They always run, and report
// nothing. The checks ask them whatever both must know.
namespace eqd::mdoc {

// Runs the rewrites, with the checks before and after them.
void normalise(roff::Host& host);

// attributes.cpp

// Reads the prologue into the metadata, and the options of macros into their attributes. The
// shape of the tree stays as it was written.
void read_attributes(Outline& page);
const OptionUse* first_option(const Node& node, OptionKind kind);
bool takes_width(ListType type);

// supplied_words.cpp

void supply_words(Outline& page);
// Whether the argument of an .At, .Lb or .St stands for nothing that is known.
bool names_unknown_thing(const Outline& page, const Node& macro);
// Without the repair that guesses at its title, such an .St prints nothing.
bool is_dropped_standard(const Outline& page, const Node& macro);

inline bool is_prologue(const Node& node) {
  return node.is(Macro::Dd) || node.is(Macro::Dt) || node.is(Macro::Os);
}

// A .Bd without options is no display: its content takes its place.
inline bool is_bare_display(const Node& node) {
  return node.is(Macro::Bd) && node.attributes->options.empty();
}

// In a row of a -column list, the last cell.
inline Node& last_body(const Node& block) {
  Node* part = block.last_child;
  while (!part->is(NodeKind::Body) || is_end_marker(*part)) part = part->previous;
  return *part;
}

// Whether a word is an argument of .Sm.
inline bool is_switch(const Node& word) { return word.text == "on" || word.text == "off"; }

// The first node after the prologue, or null.
const Node* first_content(const Document& document);

// Where a part of an .Rs prints, from 1; 0 for what does not belong there, which comes first.
size_t place_in_reference(const Node& part);

}  // namespace eqd::mdoc
