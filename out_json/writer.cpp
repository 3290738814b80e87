// docs/page.schema.json publishes these objects, and the words for the model's enumerations.
#include "out_json/writer.h"

#include <algorithm>
#include <iterator>
#include <string>
#include <string_view>
#include <variant>

#include "core/memory/arena.h"
#include "core/text/unicode.h"
#include "eqn/tree.h"
#include "model/blocks.h"
#include "model/plain_text.h"
#include "out_json/stream.h"
#include "out_latex/writer.h"
#include "out_mathml/writer.h"

namespace eqd::json {
namespace {

// Each list is in the order of its enumeration. An empty name leaves its member out.
constexpr std::string_view kRoles[] = {
    "emphasis", "strong",   "literal",  "flag", "argument",    "command",   "path",
    "variable", "constant", "function", "type", "superscript", "subscript", "small"};
constexpr std::string_view kAlignments[] = {"", "centre", "right", "numeric"};
constexpr std::string_view kIndentations[] = {"", "first_line", "hanging"};
constexpr std::string_view kListKinds[] = {"bullet", "numbered", "labelled", "bibliography"};
constexpr std::string_view kInsetKinds[] = {"indent", "quotation", "centred", "keep"};
constexpr std::string_view kRules[] = {"", "single", "double"};

static_assert(std::size(kRoles) == static_cast<size_t>(model::Role::Small) + 1);

std::string_view name_in(const auto& names, auto enumerator) {
  return names[static_cast<size_t>(enumerator)];
}

// Writes the blocks and inlines of one page, as docs/page.schema.json describes them.
class NodeWriter {
 public:
  NodeWriter(Arena& arena, JsonStream& stream) : arena_(arena), stream_(stream), scratch_(arena) {}

  // Each is a member whose value is an array.
  void write(std::string_view key, model::Blocks blocks) {
    stream_.key(key).array(blocks, [&](const model::Block& block) {
      stream_.object([&] {
        std::visit([&](const auto& each) { members(each); }, block.content);
        if (block.position.line != 0) stream_.key("line").number(block.position.line);
      });
    });
  }
  void write(std::string_view key, model::Inlines inlines) { objects(key, inlines); }

 private:
  // These write the members of an object that is open.
  void members(const model::Inline& each) {
    switch (each.kind) {
      case model::InlineKind::Text: type("text"); return stream_.key("text").string(each.text);
      case model::InlineKind::Math: type("math"); return members(*each.equation);
      case model::InlineKind::Break: return type("break");
      case model::InlineKind::Note:
        type("note");
        stream_.key("number").number(each.footnote->number);
        return stream_.key("mark").string(each.footnote->mark);
      case model::InlineKind::Span:
        type("span");
        stream_.key("role").string(name_in(kRoles, each.role));
        break;
      case model::InlineKind::Link:
        type("link");
        stream_.key("url").string(each.text);
        break;
      case model::InlineKind::PageLink:
        type("page_link");
        stream_.key("anchor").string(each.text);
        break;
      case model::InlineKind::Reference:
        type("reference");
        stream_.key("name").string(each.text);
        stream_.key("section").string(each.section);
        stream_.flag("guess", each.is_guess);
        break;
    }
    write("content", each.content);
  }

  void members(const eqn::Equation& equation) {
    stream_.key("source").string(equation.source);
    scratch_.clear();
    mathml::write_core(equation, mathml::Dialect::Xml, chain_, arena_, scratch_);
    stream_.key("mathml").string(scratch_.view());
    scratch_.clear();
    latex::write_equation(equation,
                          equation.is_inline ? latex::MathMode::Inline : latex::MathMode::Display,
                          scratch_);
    stream_.key("latex").string(scratch_.view());
  }

  void members(const model::Paragraph& paragraph) {
    type("paragraph");
    stream_.string_if_any("alignment", name_in(kAlignments, paragraph.alignment));
    stream_.string_if_any("indentation", name_in(kIndentations, paragraph.indentation));
    stream_.flag("unfilled", paragraph.is_unfilled);
    anchors(paragraph.term_anchors);
    write("content", paragraph.content);
  }

  void members(const model::Section& section) {
    type("section");
    stream_.key("level").number(section.level);
    stream_.string_if_any("number", section.number);
    stream_.key("anchor").string(section.anchor);
    anchors(section.term_anchors);
    write("heading", section.heading);
    write("body", section.body);
  }

  void members(const model::Code& code) {
    type("code");
    write("content", code.content);
  }

  void members(const model::Synopsis& synopsis) {
    type("synopsis");
    stream_.string_if_any("language", synopsis.is_c ? "c" : "");
    objects("usages", synopsis.usages);
  }

  void members(const model::Usage& usage) {
    stream_.flag("unfilled", usage.is_unfilled);
    stream_.flag("follows_gap", usage.follows_gap);
    anchors(usage.term_anchors);
    write("content", usage.content);
  }

  void members(const model::List& list) {
    type("list");
    stream_.key("kind").string(name_in(kListKinds, list.kind));
    if (list.kind == model::ListKind::Numbered) stream_.key("start").number(list.start);
    stream_.flag("compact", list.is_compact);
    objects("items", list.items);
  }

  void members(const model::ListItem& item) {
    stream_.key("marker").string(item.marker);
    stream_.string_if_any("anchor", item.anchor);
    write("body", item.body);
  }

  void members(const model::DefinitionList& list) {
    type("definitions");
    stream_.flag("compact", list.is_compact);
    objects("items", list.items);
  }

  void members(const model::Definition& item) {
    objects("tags", item.tags);
    write("body", item.body);
  }

  void members(const model::Tag& tag) {
    anchors(tag.term_anchors);
    write("content", tag.content);
  }

  void members(const model::Inset& inset) {
    type("inset");
    stream_.key("kind").string(name_in(kInsetKinds, inset.kind));
    write("body", inset.body);
  }

  void members(const model::Table& table) {
    type("table");
    stream_.key("columns").number(table.columns);
    stream_.key("head_rows").number(table.head_rows);
    stream_.string_if_any("frame", name_in(kRules, table.frame));
    stream_.string_if_any("rule_below", name_in(kRules, table.rule_below));
    stream_.flag("centred", table.is_centred);
    objects("rows", table.rows);
  }

  void members(const model::Row& row) {
    stream_.string_if_any("rule_above", name_in(kRules, row.rule_above));
    objects("cells", row.cells);
  }

  void members(const model::Cell& cell) {
    stream_.key("column").number(cell.column);
    if (cell.columns > 1) stream_.key("columns").number(cell.columns);
    if (cell.rows > 1) stream_.key("rows").number(cell.rows);
    stream_.string_if_any("alignment", name_in(kAlignments, cell.alignment));
    stream_.string_if_any("rule_after", name_in(kRules, cell.rule_after));
    stream_.string_if_any("rule_inside", name_in(kRules, cell.rule_inside));
    stream_.flag("wraps", cell.wraps);
    write("body", cell.body);
  }

  void members(const model::Equations& equations) {
    type("equations");
    objects("formulas", equations.formulas);
  }

  void members(const model::Formula& formula) {
    members(*formula.equation);
    if (!formula.label.empty()) write("label", formula.label);
  }

  void members(const model::Figure& figure) {
    type("figure");
    stream_.key("language").string(figure.language);
    stream_.key("labels").array(figure.labels, [&](model::Inlines label) {
      stream_.object([&] { write("content", label); });
    });
  }

  void members(const model::Contents& /*contents*/) { type("contents"); }

  template <typename Item>
  void objects(std::string_view key, model::Slice<Item> items) {
    stream_.key(key).array(items,
                           [&](const Item& item) { stream_.object([&] { members(item); }); });
  }
  void type(std::string_view name) { stream_.key("type").string(name); }

  void anchors(model::TermAnchors all) {
    if (all.empty()) return;
    stream_.key("terms").array(all, [&](std::string_view anchor) { stream_.string(anchor); });
  }

  Arena& arena_;
  JsonStream& stream_;
  Buffer scratch_;
  eqn::ChainWidths<int64_t> chain_;
};

constexpr size_t kFormat = 1;

// Each term repeats the text of its entry, which could make the output grow as the square of the
// page. So the texts have an allowance, far above what any real page needs.
constexpr size_t kFreeTextBytes = size_t{1} << 20;
constexpr size_t kTextBytesPerPageByte = 16;
constexpr size_t kShortTextBytes = 200;

std::string_view start_of(std::string_view text) {
  size_t size = kShortTextBytes;
  while (is_utf8_continuation(text[size])) --size;
  return text.substr(0, size);
}

void write_terms(model::Slice<model::Term> terms, size_t page_bytes, JsonStream& stream) {
  const model::Definition* entry = nullptr;
  std::string text;
  size_t allowance = kFreeTextBytes + kTextBytesPerPageByte * page_bytes;
  stream.key("terms").array(terms, [&](const model::Term& term) {
    if (term.entry != entry) {
      entry = term.entry;
      text.clear();
      model::append_plain_text(*entry, text);
      if (text.ends_with('\n')) text.pop_back();
    }
    stream.object([&] {
      stream.key("name").string(term.name);
      stream.key("kind").string(model::name_of(term.kind));
      stream.key("anchor").string(term.anchor);
      if (term.section != nullptr) stream.key("section_anchor").string(term.section->anchor);
      if (term.position.line != 0) stream.key("line").number(term.position.line);
      const bool is_cut = text.size() > std::max(allowance, kShortTextBytes);
      if (!is_cut) allowance -= std::min(allowance, text.size());
      stream.key("text").string(is_cut ? std::string(start_of(text)) + "\u2026" : text);
      stream.flag("truncated", is_cut);
    });
  });
}

void write_references(model::Slice<model::ManualName> references, JsonStream& stream) {
  stream.key("references").array(references, [&](const model::ManualName& manual) {
    stream.object([&] {
      stream.key("name").string(manual.name);
      stream.key("section").string(manual.section);
      stream.flag("guess", manual.is_guess);
    });
  });
}

void write_cover(const model::Cover& cover, NodeWriter& nodes, JsonStream& stream) {
  stream.key("cover").object([&] {
    nodes.write("title", cover.title);
    stream.key("authors").array(cover.authors, [&](const model::Authors& authors) {
      stream.object([&] {
        nodes.write("names", authors.names);
        nodes.write("institution", authors.institution);
      });
    });
    nodes.write("abstract_heading", cover.abstract_heading);
    nodes.write("abstract", cover.abstract);
  });
}

void write_footnotes(model::Slice<const model::Footnote*> footnotes, NodeWriter& nodes,
                     JsonStream& stream) {
  stream.key("footnotes").array(footnotes, [&](const model::Footnote* footnote) {
    stream.object([&] {
      stream.key("number").number(footnote->number);
      stream.key("mark").string(footnote->mark);
      stream.key("anchor").string(footnote->anchor);
      nodes.write("body", footnote->body);
    });
  });
}

}  // namespace

void write_page(Context& context, const model::Page& page, const Document& document, Buffer& out) {
  JsonStream stream(out);
  NodeWriter nodes(context.arena, stream);
  stream.object([&] {
    stream.key("format").number(kFormat);
    stream.key("title").string(page.title);
    stream.key("section").string(page.section);
    stream.key("date").string(page.date);
    stream.key("system").string(page.system);
    stream.key("volume").string(page.volume);
    stream.key("names").array(page.names, [&](std::string_view name) { stream.string(name); });
    stream.key("description").string(page.description);
    write_terms(page.terms, document.read_bytes, stream);
    write_references(page.references, stream);
    if (page.cover != nullptr) write_cover(*page.cover, nodes, stream);
    nodes.write("body", page.body);
    if (!page.footnotes.empty()) write_footnotes(page.footnotes, nodes, stream);
  });
  out.append('\n');
}

}  // namespace eqd::json
