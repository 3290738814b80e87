#pragma once

#include <variant>

#include "model/blocks.h"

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
