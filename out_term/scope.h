#pragma once

#include <algorithm>
#include <string_view>

#include "core/tree/node.h"
#include "out_term/composer.h"

namespace eqd::term {

// A describer at work inside one block. This much is common to the macro languages, and is all
// that requests, equations and tables need of them.
class Scope {
 public:
  Scope(Composer& target, const Frame& start) : composer(target), frame(start) {}
  Scope(const Scope&) = default;
  Scope& operator=(const Scope&) = delete;
  virtual ~Scope() = default;

  // Takes note of a word that comes next, and returns the gap before it.
  virtual Gap place(Clings clings) = 0;
  // Describes a NodeKind::Cell to a composer of its own.
  virtual void describe_cell(const Node& cell, Composer& target) const = 0;

  Page& page() const { return composer.page(); }
  Settings& settings() const { return composer.settings; }
  Manner manner(Breaks breaks = Breaks::AtSpaces) const {
    const size_t left = frame.left + static_cast<size_t>(composer.next_line_shift());
    return {breaks, link, static_cast<uint32_t>(frame.right - std::min(left, frame.right)),
            emboldens_italic};
  }
  static Breaks breaks_of(const Node& text) {
    return text.flags.hyphens_break ? Breaks::AtSpacesAndHyphens : Breaks::AtSpaces;
  }

  [[gnu::always_inline]] void add_text(Gap gap, std::string_view text, Breaks breaks,
                                       Padding padding) {
    const size_t copied =
        composer.begin_word(gap, text, {breaks, link, 0, emboldens_italic}, padding);
    if (copied < text.size()) finish_text(text, copied, breaks, padding);
  }
  void add_word(std::string_view text, Clings clings = Clings::Neither) {
    composer.add_word(place(clings), text, manner());
  }
  void end_passage(IfEmpty if_empty = IfEmpty::Vanishes) { composer.end_passage(frame, if_empty); }
  void add_blank_line() { composer.add_blank_line(frame); }
  // An empty input line is a blank line, unless it only ends one that \c had kept open.
  void add_empty_line() { composer.continues_line() ? end_passage() : add_blank_line(); }
  void add_tag(const Node& node) {
    if (page().tags != nullptr) add_tags_of(node);
  }
  void in_link(LinkNumber inner, Callback content);

  Composer& composer;
  Frame frame;  // requests change it for the rest of the block
  LinkNumber link = kNoLink;
  bool emboldens_italic = false;  // as some headings do

 private:
  void finish_text(std::string_view text, size_t copied, Breaks breaks, Padding padding);
  void add_tags_of(const Node& node);
};

}  // namespace eqd::term
