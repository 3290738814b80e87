#include "out_json/nodes.h"

#include <variant>

#include "eqn/tree.h"
#include "out_json/names.h"
#include "out_latex/writer.h"
#include "out_mathml/writer.h"

namespace eqd::json {

using namespace model;  // NOLINT(google-build-using-namespace): each of its types is named here

void Nodes::write(std::string_view key, Blocks blocks) {
  stream_.key(key).array(blocks, [&](const Block& block) {
    stream_.object([&] {
      std::visit([&](const auto& each) { members(each); }, block.content);
      if (block.position.line != 0) stream_.key("line").number(block.position.line);
    });
  });
}

void Nodes::write(std::string_view key, Inlines inlines) { objects(key, inlines); }

void Nodes::anchors(TermAnchors all) {
  if (all.empty()) return;
  stream_.key("terms").array(all, [&](std::string_view anchor) { stream_.string(anchor); });
}

void Nodes::members(const Inline& each) {
  switch (each.kind) {
    case InlineKind::Text: type("text"); return stream_.key("text").string(each.text);
    case InlineKind::Math: type("math"); return members(*each.equation);
    case InlineKind::Break: return type("break");
    case InlineKind::Note:
      type("note");
      stream_.key("number").number(each.footnote->number);
      return stream_.key("mark").string(each.footnote->mark);
    case InlineKind::Span:
      type("span");
      stream_.key("role").string(name_of(each.role));
      break;
    case InlineKind::Link:
      type("link");
      stream_.key("url").string(each.text);
      break;
    case InlineKind::PageLink:
      type("page_link");
      stream_.key("anchor").string(each.text);
      break;
    case InlineKind::Reference:
      type("reference");
      stream_.key("name").string(each.text);
      stream_.key("section").string(each.section);
      stream_.flag("guess", each.is_guess);
      break;
  }
  write("content", each.content);
}

void Nodes::members(const eqn::Equation& equation) {
  stream_.key("source").string(equation.source);
  scratch_.clear();
  mathml::write_core(equation, mathml::Syntax::Xml, chain_, arena_, scratch_);
  stream_.key("mathml").string(scratch_.view());
  scratch_.clear();
  latex::write_equation(equation, equation.is_inline ? latex::Mode::Inline : latex::Mode::Display,
                        scratch_);
  stream_.key("latex").string(scratch_.view());
}

void Nodes::members(const Paragraph& paragraph) {
  type("paragraph");
  if (paragraph.alignment != Alignment::Left) {
    stream_.key("alignment").string(name_of(paragraph.alignment));
  }
  if (paragraph.indentation != Indentation::None) {
    stream_.key("indentation").string(name_of(paragraph.indentation));
  }
  stream_.flag("unfilled", paragraph.is_unfilled);
  anchors(paragraph.term_anchors);
  write("content", paragraph.content);
}

void Nodes::members(const Section& section) {
  type("section");
  stream_.key("level").number(section.level);
  stream_.string_if_any("number", section.number);
  stream_.key("anchor").string(section.anchor);
  anchors(section.term_anchors);
  write("heading", section.heading);
  write("body", section.body);
}

void Nodes::members(const Code& code) {
  type("code");
  write("content", code.content);
}

void Nodes::members(const Synopsis& synopsis) {
  type("synopsis");
  stream_.string_if_any("language", synopsis.is_c ? "c" : "");
  objects("usages", synopsis.usages);
}

void Nodes::members(const Usage& usage) {
  stream_.flag("unfilled", usage.is_unfilled);
  stream_.flag("follows_gap", usage.follows_gap);
  anchors(usage.term_anchors);
  write("content", usage.content);
}

void Nodes::members(const List& list) {
  type("list");
  stream_.key("kind").string(name_of(list.kind));
  if (list.kind == ListKind::Numbered) stream_.key("start").number(list.start);
  stream_.flag("compact", list.is_compact);
  objects("items", list.items);
}

void Nodes::members(const ListItem& item) {
  stream_.key("marker").string(item.marker);
  stream_.string_if_any("anchor", item.anchor);
  write("body", item.body);
}

void Nodes::members(const DefinitionList& list) {
  type("definitions");
  stream_.flag("compact", list.is_compact);
  objects("items", list.items);
}

void Nodes::members(const Definition& item) {
  objects("tags", item.tags);
  write("body", item.body);
}

void Nodes::members(const Tag& tag) {
  anchors(tag.term_anchors);
  write("content", tag.content);
}

void Nodes::members(const Inset& inset) {
  type("inset");
  stream_.key("kind").string(name_of(inset.kind));
  write("body", inset.body);
}

void Nodes::members(const Table& table) {
  type("table");
  stream_.key("columns").number(table.columns);
  stream_.key("head_rows").number(table.head_rows);
  stream_.string_if_any("frame", name_of(table.frame));
  stream_.string_if_any("rule_below", name_of(table.rule_below));
  stream_.flag("centred", table.is_centred);
  objects("rows", table.rows);
}

void Nodes::members(const Row& row) {
  stream_.string_if_any("rule_above", name_of(row.rule_above));
  objects("cells", row.cells);
}

void Nodes::members(const Cell& cell) {
  stream_.key("column").number(cell.column);
  if (cell.columns > 1) stream_.key("columns").number(cell.columns);
  if (cell.rows > 1) stream_.key("rows").number(cell.rows);
  if (cell.alignment != Alignment::Left) stream_.key("alignment").string(name_of(cell.alignment));
  stream_.string_if_any("rule_after", name_of(cell.rule_after));
  stream_.string_if_any("rule_inside", name_of(cell.rule_inside));
  stream_.flag("wraps", cell.wraps);
  write("body", cell.body);
}

void Nodes::members(const Equations& equations) {
  type("equations");
  objects("formulas", equations.formulas);
}

void Nodes::members(const Formula& formula) {
  members(*formula.equation);
  if (!formula.label.empty()) write("label", formula.label);
}

void Nodes::members(const Figure& figure) {
  type("figure");
  stream_.key("language").string(figure.language);
  stream_.key("labels").array(
      figure.labels, [&](Inlines label) { stream_.object([&] { write("content", label); }); });
}

void Nodes::members(const Contents& /*contents*/) { type("contents"); }

}  // namespace eqd::json
