#pragma once

#include <cstddef>
#include <utility>

#include "core/text/gaps.h"
#include "mdoc/phrasing.h"

// Where the spaces of mandoc's HTML are not those of its terminal, which mdoc::Phrases gives.
namespace eqd::html {

// Which spaces in a .Bk are fixed. Each input line has one space that may break, and that is the
// first after the line's first word or start tag, or the one before the line if a block such as .Op
// starts it.
//
//   .Bk -words
//   .Op Fl a Ar b     gives   [-a~b]~c d~e   where ~ is fixed
//   .Ar c d e
class Keeps {
 public:
  // For each node in order. Keeps do not nest: the end of one ends those around it.
  void visit(const Node& node) {
    if (&node == end_) is_inside_ = false;
    if (!node.is(Macro::Bk, NodeKind::Body)) return;
    if (!is_inside_) spaces_in_line_ = 0;
    is_inside_ = !mdoc::is_end_marker(node) && (is_inside_ || mdoc::keeps_words(node));
    const Node* last = &node;
    while (last->next == nullptr && last->parent != nullptr) last = last->parent;
    end_ = last->next;
  }
  bool is_inside() const { return is_inside_; }
  void count_from_here() { spaces_in_line_ = 0; }

  Gap next_space() { return is_inside_ && spaces_in_line_++ > 0 ? Gap::FixedSpace : Gap::Space; }

 private:
  const Node* end_ = nullptr;  // the first node after the keep
  bool is_inside_ = false;
  size_t spaces_in_line_ = 0;
};

// Which words have a space in spite of .Sm off: those of the unbroken row of plain words that
// follows the request, or follows a text that changes the font. The row ends at the first
// element, delimiter, quote or join.
//
//   .Sm off
//   a
//   b          gives   a b <var>c</var>d
//   .Ar c
//   d
class PlainRow {
 public:
  // `is_parted` says whether a word would have a space before it here.
  void follow_request(const Node& sm, bool is_parted) {
    const bool was_spaced = std::exchange(is_spaced_, mdoc::spacing_after(sm, is_spaced_));
    if (is_spaced_ || was_spaced) goes_on_ = !is_spaced_ && is_parted;
  }
  void follow_font_change() { goes_on_ = !is_spaced_; }
  void end() { goes_on_ = false; }

  bool goes_on() const { return goes_on_; }
  bool is_spaced() const { return is_spaced_; }

 private:
  bool is_spaced_ = true;
  bool goes_on_ = false;
};

}  // namespace eqd::html
