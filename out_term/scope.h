#pragma once

#include <algorithm>
#include <string_view>

#include "core/tree/document.h"
#include "core/tree/node.h"
#include "out_term/composer.h"

namespace eqd::term {

// The base of each macro language's describer, of which each block gets a copy. It is all that
// requests, equations and tables need to know of a language.
class BlockScope {
 public:
  BlockScope(Composer& target, const Frame& start) : composer(target), frame(start) {}
  BlockScope(const BlockScope&) = default;
  BlockScope& operator=(const BlockScope&) = delete;
  virtual ~BlockScope() = default;

  // Takes note of a word that comes next, and returns the gap before it.
  virtual Gap place(Clings clings) = 0;
  // Describes a NodeKind::Cell to a composer of its own.
  virtual void describe_cell(const Node& cell, Composer& target) const = 0;

  Page& page() const { return composer.page(); }
  RequestState& settings() const { return composer.settings; }
  WordFormat word_format(Breaks breaks = Breaks::AtSpaces) const {
    const size_t left = frame.left + static_cast<size_t>(composer.next_line_shift());
    return {breaks, link, static_cast<uint32_t>(sub_sat(frame.right, left)), emboldens_italic};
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
    composer.add_word(place(clings), text, word_format());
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

// Carries out a node for which is_request() holds.
void describe_request(BlockScope& scope, const Node& request);

// As .br does.
void break_line(BlockScope& scope);

// Describes a NodeKind::Equation, joined to the words that it touches in the source.
void describe_equation(BlockScope& scope, const Node& node);

// Sets a NodeKind::TableRow, with the frame if it is the first or last of its table.
// Before a table's first row, the caller ends the paragraph.
void describe_table_row(BlockScope& scope, const Node& node);

// Whether a bar of the table reaches into the line above its first row.
bool sticks_out_above(const tbl::Row& first);

// The first or the last line of a page, in roff text.
struct TitleLine {
  std::string_view left;
  std::string_view centre;
  std::string_view right;
};

// If the line is too short, the centre moves right, and the right part is left out.
void describe_header(Composer& composer, const TitleLine& line);
// If the line is too short, it becomes several.
void describe_footer(Composer& composer, const TitleLine& line);

// Each describes a whole page in one macro language.
void describe_man(Composer& composer, const Document& document);
void describe_mdoc(Composer& composer, const Document& document);
void describe_paper(Composer& composer, const model::Page& paper);
// For text and equations with no page around them.
void describe_bare_text(Composer& composer, const Node& root);

}  // namespace eqd::term
