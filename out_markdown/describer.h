#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "core/memory/callback.h"
#include "core/settings/profile.h"
#include "core/tree/document.h"
#include "mdoc/phrases/phrases.h"
#include "out_markdown/nesting.h"
#include "out_markdown/setter/blocks.h"
#include "out_markdown/setter/options.h"
#include "tbl_stub/table.h"

namespace eqd::markdown {

// What a node takes from those around it.
struct Style {
  Nesting nesting;
  bool is_in_code = false;  // in truth, whatever the sums say
  bool is_in_cell = false;
  bool is_in_include = false;
  size_t* item_count = nullptr;             // of the innermost list
  std::span<const uint32_t> column_widths;  // of the innermost list that has columns
};

// Repair::MarkdownContent: whether centred lines are kept, and the name of .Bf's font is not.
enum class Coverage : bool { AsMandoc, Whole };

// Turns an mdoc(7) tree into blocks that look as mandoc's Markdown does.
class Describer final : public mdoc::PhraseReader {
 public:
  Describer(Arena& arena, Builder& blocks, const SetterOptions& options, Coverage coverage,
            const TerminalProfile& profile);

  void read_document(const Document& document);

  void visit(const Node& /*node*/) override {}
  void word(const mdoc::Word& word) override;
  void span(const mdoc::Span& span, Callback content) override;
  void line_gap(mdoc::LineGap gap) override;
  void layout(const Node& node) override;

 private:
  friend struct LayoutRows;

  void read_children(const Node& node) { phrases_.read_children(node, *this); }
  void read_in(const Style& style, Callback content) {
    const Style outer = std::exchange(style_, style);
    content();
    style_ = outer;
  }
  Nesting nesting() const { return style_.nesting + error_; }

  // describer.cpp
  void add(InlineKind kind, std::string_view text, mdoc::Joint joint = {});
  void supply(std::string_view text, Clings clings = Clings::Neither) {
    phrases_.supply(text, *this, clings);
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
  void nothing(const Node& /*node*/) {}
  void heading(const Node& head);
  void description(const Node& head);
  void command(const Node& node);
  void paragraph(const Node& node);
  void line_break(const Node& request);
  void aligned_lines(const Node& request);
  void font_name(const Node& head);
  void display(const Node& body);
  void read_display(BlockKind wanted, const Node& body);
  void end_display();
  void equation(const Node& node);

  // lists.cpp
  void list(const Node& body);
  void item(const Node& block);
  void marked_item(const Node& block);
  void row_of_columns(const Node& block);

  // table.cpp
  void table(const tbl::Row& first);
  void cell(const tbl::Cell& cell);

  Arena& arena_;
  Builder& blocks_;
  const SetterOptions& options_;
  Coverage coverage_;
  const TerminalProfile& profile_;
  mdoc::Phrases phrases_;
  Style style_;
  Nesting error_;  // of the page so far; see Nesting
};

}  // namespace eqd::markdown
