#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/tree/tree_builder.h"
#include "roff/host.h"
#include "roff/language.h"

namespace eqd::man {

// A macro line. The cursor is at the first argument.
struct Call {
  Macro macro;
  Position position;
  roff::Line line;
};

// Builds the tree of a man(7) page. Paragraphs, headings, .RS, .SY, .UR and .MT are Blocks
// with a Head and a Body; all other macros are Elements.
class Parser final : public roff::Language {
 public:
  explicit Parser(roff::Host& host) : host_(host), context_(host.context), tree_(host.tree) {}

  void text_line(const roff::Line& line) override;
  void macro_line(Macro macro, Position position, roff::Line line) override;
  void before(roff::Insertion insertion, std::string_view name) override;
  void begin_cell() override {}
  void end_cell() override { break_line_scopes("T}"); }
  void finish() override;
  void validate() override;

  // One for each syntax of macros; see macros.h.
  void element(Call& call);
  void paragraph(Call& call);
  void open_block(Call& call);
  void close_block(Call& call);

 private:
  // parser.cpp
  void blank_line(const roff::Line& line);
  Node& add_argument(roff::Line& line);
  void end_line_scopes(std::string_view last_text, Position position);
  void end_element_scope();
  void end_head_scope(Position position);
  void break_element_scope(std::string_view breaker);
  void break_head_scope(std::string_view breaker);
  void break_line_scopes(std::string_view breaker);
  void remove_broken(Node& node, std::string_view breaker);

  // elements.cpp
  void add_joined_arguments(roff::Line& line);

  // blocks.cpp
  void close_paragraphs_for(Macro macro);
  void begin_body(Position position);
  Node* find_open_block(Macro macro, int skipped) const;
  std::optional<int> count_inner_indents(Call& call);
  void close_missing_block(const Call& call);
  void shift_margin_register(const Node& block, int direction);

  roff::Host& host_;
  Context& context_;
  TreeBuilder& tree_;
  Node* awaiting_element_ = nullptr;  // the outermost that takes the next line as its content
  Node* awaiting_head_ = nullptr;     // likewise
  size_t blocks_left_out_ = 0;        // past the limit on nesting; their closing macros are too
};

}  // namespace eqd::man
