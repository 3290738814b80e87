#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/tree/tag_index.h"
#include "mdoc/parse/tokens.h"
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

// A -width or a column may be given as a macro line, such as ".Fl t Ar deg", and is then as
// wide as that line prints. Returns roff text of that width; any other value is returned as is.
std::string_view render_width_sample(Arena& arena, std::string_view value);

// The tags of an mdoc(7) page. A chosen node gives its id to the start of the paragraph or item
// that it is in, so that a jump shows the whole, and stays behind as a link to it.
class Tags {
 public:
  explicit Tags(Outline& page) : page_(page), index_(page.context) {}

  // Proposes the term of a .Tg for the node that follows it, or drops a .Tg without one.
  void declare(Node& macro);
  // Proposes the headings, and the words that their macro and position mark as being defined, and
  // chooses among all candidates. Breaks that will be dropped still part paragraphs for this.
  void choose();
  // Puts the ids and the permalinks in their places.
  void place();

 private:
  void propose_terms();

  Outline& page_;
  TagIndex index_;
};

// The word that a .Tg names: its own, or else the first of the next macro. Null if there is none.
const Node* term_of_tag(const Node& macro);
// The size of the start of a term that a tag can hold.
size_t usable_size(std::string_view term);
// The word, if a tag can hold all of it.
const Node* usable_term_of(const Node& macro);

}  // namespace eqd::mdoc
