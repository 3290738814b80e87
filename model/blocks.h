#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "model/inlines.h"

namespace eqd {
struct Node;
}

// What a page is made of. A `source` is the node of the tree that something was made from: the
// Block of a .SH, .Sh, .TP, .IP or .It, or else the first node that gave it text. Papers have none.
namespace eqd::model {

struct Block;
using Blocks = Slice<Block>;

// Each anchor is unique in its page, and is made of letters, digits and `-_.:` alone; any
// character outside ASCII counts as a letter. These are the anchors of the terms defined here.
using TermAnchors = Slice<std::string_view>;

// A heading, and all that stands under it. Sections stand only in the page and in sections,
// after their other blocks.
struct Section {
  uint8_t level = 1;  // 1 for the outermost, and one more than that of the section around it
  std::string_view number{};  // "2.1", in a paper
  Inlines heading{};
  std::string_view anchor{};  // "see-also": what GitHub makes of the number and the heading
  TermAnchors term_anchors{};
  Blocks body{};
  const Node* source = nullptr;
};

// Numeric is for table cells alone, which then line up at their decimal points.
enum class Alignment : uint8_t { Left, Centre, Right, Numeric };

// Which lines of a paragraph start further in.
enum class Indentation : uint8_t { None, FirstLine, Hanging };

// Running text. It is never empty, and neither starts nor ends with a Break.
struct Paragraph {
  Inlines content{};
  Alignment alignment = Alignment::Left;
  Indentation indentation = Indentation::None;
  // A display: its lines end at Breaks alone, and its spaces and tabs count. Otherwise one space
  // parts two words, and there are no tabs.
  bool is_unfilled = false;
  TermAnchors term_anchors{};
  const Node* source = nullptr;
};

// An example, for a font of fixed width. Its lines end at Breaks, and two in a row leave a blank
// one. Tabs stop at every eighth column.
struct Code {
  Inlines content{};
};

// One way to call a program, or some declarations of a library. Lines that are too long hang.
struct Usage {
  Inlines content{};
  bool is_unfilled = false;  // as in a Paragraph
  bool follows_gap = false;  // a blank line parts it from the usage before
  TermAnchors term_anchors{};
  const Node* source = nullptr;
};

struct Synopsis {
  Slice<Usage> usages{};
  bool is_c = false;  // it has #include lines or prototypes
};

enum class ListKind : uint8_t {
  Bullet,
  Numbered,      // the markers count up by one from `start`, in digits
  Labelled,      // the markers are ordered in some other way: (a), (b) or i., ii.
  Bibliography,  // a paper's references, numbered from 1; PageLinks lead to its items
};

struct ListItem {
  std::string_view marker{};  // as the page prints it: "•", "3.", "(b)"
  std::string_view anchor{};  // in a bibliography
  Blocks body{};
  const Node* source = nullptr;
};

struct List {
  ListKind kind = ListKind::Bullet;
  uint32_t start = 1;
  bool is_compact = false;  // no blank lines part the items
  Slice<ListItem> items{};
};

// One line that names what a definition is about: "-a, --all". It is never empty.
struct Tag {
  Inlines content{};
  TermAnchors term_anchors{};
  const Node* source = nullptr;
};

// One or more tags, and what is said of them, which may be nothing.
struct Definition {
  Slice<Tag> tags{};
  Blocks body{};
};

struct DefinitionList {
  Slice<Definition> items{};
  bool is_compact = false;
};

enum class InsetKind : uint8_t {
  Indent,
  Quotation,
  Centred,  // as a whole: its lines stay flush with each other
  Keep,     // not moved at all, but not to be split between pages
};

// Blocks that are set apart together.
struct Inset {
  InsetKind kind = InsetKind::Indent;
  Blocks body{};
};

// A line in or around a table.
enum class Rule : uint8_t { None, Single, Double };

struct Cell {
  Blocks body{};  // most often one Paragraph, or nothing
  uint32_t column = 0;
  uint32_t columns = 1;  // how many it spans
  uint32_t rows = 1;
  Alignment alignment = Alignment::Left;
  Rule rule_after = Rule::None;   // on its right; the table's frame is not repeated here
  Rule rule_inside = Rule::None;  // it holds a horizontal line, and no body
  bool wraps = false;             // its text is meant to be filled to the column's width
  // Of a number that lines up with others in its column: the start of the body, up to its point.
  std::optional<Inlines> whole_part{};
};

// As in HTML, each place of the grid lies in exactly one cell, which is in the row where it starts.
struct Row {
  Slice<Cell> cells{};  // by rising column
  Rule rule_above = Rule::None;
};

struct Table {
  Slice<Row> rows{};
  uint32_t columns = 0;
  uint32_t head_rows = 0;  // how many of the first rows name the columns; no span leaves them
  Rule frame = Rule::None;
  Rule rule_below = Rule::None;
  bool is_centred = false;
};

// An equation on a line of its own. eqn::Equation has its source and its placement.
struct Formula {
  const eqn::Equation* equation = nullptr;
  Inlines label{};
};

// One displayed equation, or several in a row that line up at their marks.
struct Equations {
  Slice<Formula> formulas{};
};

// A picture that is not drawn, and the words in it.
struct Figure {
  std::string_view language{};  // "pic", "grap"
  Slice<Inlines> labels{};
};

// A paper asks for its table of contents here; Page::outline has the entries.
struct Contents {};

// A writer has a function for each kind, so that it does not compile without one:
//   std::visit([&](const auto& each) { write(each); }, block.content);
struct Block {
  std::variant<Paragraph, Section, Code, Synopsis, List, DefinitionList, Inset, Table, Equations,
               Figure, Contents>
      content;
  Position position{};

  // Null for a block of another kind.
  template <typename Kind>
  const Kind* as() const {
    return std::get_if<Kind>(&content);
  }
};

// It stands in no other block: exactly one Note points to it.
struct Footnote {
  uint32_t number = 0;             // from 1, in the order of the page
  std::string_view mark{};         // as the page prints it: "1", "*", "†"; else the number
  std::string_view anchor{};       // of the footnote
  std::string_view mark_anchor{};  // of its Note, for the way back
  Blocks body{};
};

}  // namespace eqd::model

namespace eqd::model {

namespace parts {

void visit(const Paragraph& paragraph, auto& text, auto&) { text(paragraph.content); }
void visit(const Code& code, auto& text, auto&) { text(code.content); }
void visit(const Inset& inset, auto&, auto& blocks) { blocks(inset.body); }
void visit(const Contents&, auto&, auto&) {}
void visit(const Section& section, auto& text, auto& blocks) {
  text(section.heading);
  blocks(section.body);
}
void visit(const Synopsis& synopsis, auto& text, auto&) {
  for (const Usage& usage : synopsis.usages) text(usage.content);
}
void visit(const List& list, auto&, auto& blocks) {
  for (const ListItem& item : list.items) blocks(item.body);
}
void visit(const DefinitionList& list, auto& text, auto& blocks) {
  for (const Definition& item : list.items) {
    for (const Tag& tag : item.tags) text(tag.content);
    blocks(item.body);
  }
}
void visit(const Table& table, auto&, auto& blocks) {
  for (const Row& row : table.rows) {
    for (const Cell& cell : row.cells) blocks(cell.body);
  }
}
void visit(const Equations& equations, auto& text, auto&) {
  for (const Formula& formula : equations.formulas) text(formula.label);
}
void visit(const Figure& figure, auto& text, auto&) {
  for (const Inlines& label : figure.labels) text(label);
}

}  // namespace parts

// Calls text(const Inlines&) and blocks(const Blocks&) with what the block itself holds, in the
// order of reading. It goes no deeper: `blocks` may.
void for_each_part(const Block& block, auto text, auto blocks) {
  std::visit([&](const auto& each) { parts::visit(each, text, blocks); }, block.content);
}

}  // namespace eqd::model
