#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "out_html/setter/page.h"
#include "out_html/setter/serialiser.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// Where normalised items go: into a tree if it has one, and else to the serialiser.
struct Outlet {
  [[gnu::always_inline]] void start(const Tag& tag, Gap gap, Attribute* attributes) const {
    tree != nullptr ? tree->start(tag, gap, attributes) : serialiser->start(tag, gap, attributes);
  }
  void end(const Tag& tag) const { tree != nullptr ? tree->end(tag) : serialiser->end(tag); }
  void leaf(ItemKind kind, Gap gap = Gap::None, std::string_view text = {}) const {
    tree != nullptr ? tree->leaf(kind, gap, text) : serialiser->leaf(kind, gap, text);
  }
  void place(const Item& item) const {
    if (stops == nullptr) return tree->items.push_back(item);
    *stops = item.stops;
  }

  Serialiser* serialiser = nullptr;
  Tree* tree = nullptr;
  // For a part that is not to be laid out. Its only places are tab stops, which are noted here.
  const TabStops** stops = nullptr;
};

// Makes a described tree fit HTML's content model, and gives the result to an Outlet.
//
//   1. A paragraph lasts until a block or another paragraph starts, or its parent ends.
//   2. Phrases and headings hold no block either: they end there too, and do not resume.
//   3. Unfilled input stands in a <pre>, which is a paragraph that filled input ends.
//   4. Loose text in a section gets a paragraph, but see Parent::interruptions.
//
//   section{ "a" b{ "b" div{"c"} "d" } }   gives   section{ p{ "a" b{"b"} } div{"c"} "d" }
class Normaliser {
 public:
  Normaliser();

  void read(const Part& part, Outlet outlet);
  bool is_in_pre() const { return open_pres_ > 0; }

 private:
  // A described element that the item in hand lies in.
  struct Parent {
    const Tag* tag = nullptr;
    const Tag* paragraph = nullptr;  // the child that is an unfinished <p> or <pre>
    // How many of its paragraphs were interrupted by a block. As in mandoc's output, text that
    // follows is a continuation and stays loose, until as many insets or <pre> have come
    // between paragraphs:  "a" div "b" pre "c"  gives  p{"a"} div "b" pre p{"c"}.
    size_t interruptions = 0;
    bool has_interrupted_pre = false;
    bool wraps_text = false;  // by rule 4
    bool has_ended = false;   // by rule 2

    bool wants_paragraph() const {
      return wraps_text && paragraph == nullptr && interruptions == 0;
    }
  };
  enum class Ending : uint8_t { Interrupted, MakesWay };

  void start(const Item& item);
  void end();
  void follow(const Item& origin);
  // The gap that is left before something that stands in text.
  Gap place_in_text(Gap gap, bool needs_paragraph);

  void start_paragraph(const Item& item);
  void start_paragraph(const Tag& tag) { start_paragraph(Item::start_of(tag)); }
  void end_paragraph(Ending ending);
  void end_paragraph_of(Parent& parent, Ending ending);
  void end_early(Parent& parent);
  void end_pre();

  Outlet output_;
  std::vector<Parent> parents_;  // outermost first; no deeper than the document's tree
  size_t open_pres_ = 0;
  size_t interrupted_pres_ = 0;  // how many of the parents have one
  bool is_pre_empty_ = false;
};

}  // namespace eqd::html
