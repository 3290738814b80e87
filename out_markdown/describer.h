#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "core/memory/callback.h"
#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "core/tree/document.h"
#include "mdoc/phrases/phrases.h"
#include "out_markdown/setter/blocks.h"
#include "tbl_stub/table.h"

namespace eqd::markdown {

// What surrounds a place in a page. Markdown cannot nest code and quotes in each other, nor have
// a blank line in a list within either, so this decides how the place is written.
//
// Without the repair markdown-code the sums go wrong, as mandoc's do: each .Ql counts as the end of
// code that never began, and any sum but 0 counts as being inside. So text after one .Ql is
// written as code, and an .Li there as prose. The error is a Nesting too, added to the true one.
struct Nesting {
  ptrdiff_t code = 0;  // spans and blocks
  ptrdiff_t quotes = 0;
  ptrdiff_t packed_items = 0;  // items with marks, within code or a quote

  constexpr Nesting operator+(const Nesting& other) const {
    return {code + other.code, quotes + other.quotes, packed_items + other.packed_items};
  }
  constexpr Nesting operator-(const Nesting& other) const {
    return {code - other.code, quotes - other.quotes, packed_items - other.packed_items};
  }

  constexpr TextMode mode() const { return code == 0 ? TextMode::Prose : TextMode::Code; }
  // What an item with a mark adds here.
  constexpr Nesting of_item() const { return {.packed_items = code != 0 || quotes != 0 ? 1 : 0}; }
  // The display that this place is taken to be in.
  constexpr Nesting of_display() const { return code != 0 ? Nesting{1, 0} : Nesting{0, 1}; }
};

inline constexpr Nesting kInCode{.code = 1};
inline constexpr Nesting kInQuote{.quotes = 1};

// What a node takes from those around it.
struct Surroundings {
  Nesting nesting;
  bool is_in_code = false;  // in truth, whatever the sums say
  bool is_in_cell = false;
  bool is_in_include = false;
  size_t* item_count = nullptr;             // of the innermost list
  std::span<const uint32_t> column_widths;  // of the innermost list that has columns
};

// Turns an mdoc(7) tree into blocks that look as mandoc's Markdown does.
class Describer final : public mdoc::PhraseReader {
 public:
  Describer(Context& context, BlockBuilder& blocks, const SetterOptions& options);

  void read_document(const Document& document);

  void visit(const Node& /*node*/) override {}
  void word(const mdoc::Word& word) override;
  void span(const mdoc::Span& span, Callback content) override;
  void line_gap(mdoc::LineGap gap) override;
  void layout(const Node& node) override;

  // What the rows of layout.cpp name.
  void nothing(const Node& /*node*/) {}
  void heading(const Node& head);
  void description(const Node& head);
  void command(const Node& node);
  void paragraph(const Node& node);
  void aligned_lines(const Node& request);
  void font_name(const Node& head);
  void display(const Node& body);
  void list(const Node& body);
  void item(const Node& block);

 private:
  void read_children(const Node& node) { phrases_.read_children(node, *this); }
  void read_in(const Surroundings& style, Callback content) {
    const Surroundings outer = std::exchange(around_, style);
    content();
    around_ = outer;
  }
  Nesting nesting() const { return around_.nesting + error_; }

  // describer.cpp
  void add(InlineKind kind, std::string_view text, mdoc::Joint joint = {});
  void supply(std::string_view text, Touching touching = Touching::Neither) {
    phrases_.supply(text, *this, touching);
  }
  void open(BlockKind kind, std::string_view mark = {});
  void emphasis(std::string_view stars, mdoc::Joint joint, Callback content);
  void code(const mdoc::Span& span, Callback content);
  void link(const mdoc::Span& span, Callback content);
  void link_to(std::string_view address, mdoc::Joint joint, Callback content);
  void include(const mdoc::Span& span, Callback content);

  // layout.cpp
  void title(const Metadata& meta);
  void footer(const Metadata& meta);
  void read_display(BlockKind wanted, const Node& body);
  void end_display();
  void equation(const Node& node);

  void marked_item(const Node& block);
  void row_of_columns(const Node& block);

  void table(const tbl::Row& first);
  void cell(const tbl::Cell& cell);

  Arena& arena_;
  BlockBuilder& blocks_;
  const SetterOptions& options_;
  bool repairs_content_;  // centred lines are kept, and the name of .Bf's font is not
  const TerminalProfile& profile_;
  mdoc::Phrases phrases_;
  Surroundings around_;
  Nesting error_;  // of the page so far; see Nesting
};

}  // namespace eqd::markdown
