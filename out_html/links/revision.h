#pragma once

#include <cstddef>
#include <span>

#include "out_html/setter/page.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// The index of the first item that revising may touch: a title is no reference.
size_t start_of_text(std::span<const Item> items);

// A place in a tree: before a byte of a Text, or with an offset of 0, before any item.
struct Place {
  size_t item = 0;
  size_t offset = 0;
};

// Links that are to be added to a tree. They are given in order, and do not overlap.
class Revision {
 public:
  Revision(Arena& arena, Tree& tree) : arena_(arena), tree_(tree), edges_(arena) {}

  // Links the text from `begin` up to `end`, both in a Text. If styling starts or ends in
  // between, the link takes in the other tag of that element, where that is directly beside it:
  //   <b>ls</b>(1)      gives   <a><b>ls</b>(1)</a>
  //   <b>see ls</b>(1)  gives   <b>see <a>ls</a></b>(1)
  void link(Place begin, Place end, const Tag& tag, Properties properties);

  void apply();

 private:
  // A tag of a new link.
  struct Edge {
    Place place;
    Item tag;
  };

  bool is_unseen(const Item& item) const;
  bool take_in_start_tag(Place& begin) const;
  bool take_in_end_tag(Place& end) const;
  bool balance(Place& begin, Place& end) const;
  Place end_of_first_run(Place begin, Place end) const;

  Arena& arena_;
  Tree& tree_;
  Store<Edge> edges_;
};

}  // namespace eqd::html
