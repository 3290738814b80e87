#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/settings/context.h"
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

  void read(const PagePart& part, Outlet outlet);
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

// The value of a style that moves something by so many columns from where it would start.
std::string_view margin_style(Arena& arena, int columns);

// What the places of one part leave in force for the next.
struct LineSettings {
  // Whether the next part needs laying out, whatever it holds.
  bool has_indent() const { return indent != 0 || next_indent.has_value(); }

  const TabStops* stops = &kHalfInchStops;
  int indent = 0;                    // of each line in a <pre>
  std::optional<int> next_indent{};  // of the next line that shows something
  bool lines_up_tabs = false;
  bool is_in_pre = false;
};

// Adds a normalised part to `out`, with the text of each line where its tabs, motions and indents
// put it. That takes tags and spaces in the stead of the places, and no stylesheet.
void set_in_columns(Arena& arena, LineSettings& settings, const Tree& part, Tree& out);

// Normalises each part of a page, and lays it out if it has tabs, motions, indented lines or
// right-to-left text. Most parts have none, and go straight on.
class Setter {
 public:
  // It gives the result to `whole` if there is one, and else to the serialiser.
  Setter(Context& context, Serialiser& serialiser, Tree* whole);

  // Takes the parts of a page in order. Elements may stay open from one part to the next.
  void read(const PagePart& part);

 private:
  bool has_tabs_to_set(const PagePart& part) const;
  void mark_direction(Tree& part);
  void lay_out(const PagePart& part, bool needs_direction);

  Arena& arena_;
  Serialiser& serialiser_;
  Tree* whole_;
  bool marks_direction_;
  LineSettings settings_;
  // Whether each open block runs from right to left, from the outermost that does.
  std::vector<bool> reversed_blocks_;
  Normaliser normaliser_;
  Tree normalised_;
  Tree laid_out_;
};

}  // namespace eqd::html
