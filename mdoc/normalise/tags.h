#pragma once

#include <cstddef>
#include <string_view>

#include "core/tree/tag_index.h"
#include "mdoc/normalise/normalise.h"

namespace eqd::mdoc {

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
