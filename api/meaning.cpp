#include "api/pipeline.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <variant>

#include "eqn/tree.h"
#include "model/plain_text.h"

namespace eqd {

static_assert(static_cast<int>(eqdoc::TermKind::Other) == static_cast<int>(model::TermKind::Other));

eqdoc::Summary summary_of(const model::Page& page) {
  return {.title = std::string(page.title),
          .section = std::string(page.section),
          .date = std::string(page.date),
          .names = {page.names.begin(), page.names.end()},
          .description = std::string(page.description)};
}

std::vector<eqdoc::Term> terms_of(const model::Page& page) {
  std::vector<eqdoc::Term> terms;
  terms.reserve(page.terms.size());
  for (const model::Term& term : page.terms) {
    terms.push_back({.name = term.name,
                     .kind = static_cast<eqdoc::TermKind>(term.kind),
                     .anchor = term.anchor,
                     .section_anchor = term.section == nullptr ? "" : term.section->anchor,
                     .line = term.position.line,
                     .column = public_column(term.position)});
  }
  return terms;
}

std::vector<eqdoc::Reference> references_of(const model::Page& page) {
  std::vector<eqdoc::Reference> references;
  references.reserve(page.references.size());
  for (const model::ManualName& each : page.references) {
    references.push_back({.name = each.name,
                          .section = each.section,
                          .is_guess = each.is_guess,
                          .line = each.position.line,
                          .column = public_column(each.position)});
  }
  return references;
}

std::vector<eqdoc::Heading> outline_of(const model::Page& page) {
  std::vector<eqdoc::Heading> outline;
  outline.reserve(page.outline.size());
  for (const model::Section* section : page.outline) {
    outline.push_back({.level = section->level,
                       .number = section->number,
                       .text = model::plain_text(section->heading),
                       .anchor = section->anchor});
  }
  return outline;
}

std::string text_of(const model::Page& page) {
  std::string text;
  const auto add_line = [&](model::Inlines line) {
    model::append_plain_text(line, text);
    if (!line.empty()) text += '\n';
  };
  if (const model::Cover* cover = page.cover) {
    add_line(cover->title);
    for (const model::Authors& authors : cover->authors) {
      add_line(authors.names);
      add_line(authors.institution);
    }
    add_line(cover->abstract_heading);
    model::append_plain_text(cover->abstract, text);
  }
  model::append_plain_text(page.body, text);
  for (const model::Footnote* footnote : page.footnotes) {
    model::append_plain_text(footnote->body, text);
  }
  return text;
}

namespace {

using namespace model;  // NOLINT(google-build-using-namespace): each of its types is named here
using eqdoc::Part;
using Kind = Part::Kind;

// In the order of the model's enumerations.
constexpr std::string_view kRoles[] = {
    "emphasis", "strong",   "literal",  "flag", "argument",    "command",   "path",
    "variable", "constant", "function", "type", "superscript", "subscript", "small"};
constexpr std::string_view kLists[] = {"bullet", "numbered", "labelled", "bibliography"};
constexpr std::string_view kInsets[] = {"indent", "quotation", "centred", "keep"};
static_assert(std::size(kRoles) == static_cast<size_t>(Role::Small) + 1);
static_assert(std::size(kLists) == static_cast<size_t>(ListKind::Bibliography) + 1);
static_assert(std::size(kInsets) == static_cast<size_t>(InsetKind::Keep) + 1);

std::string_view first_of(TermAnchors anchors) { return anchors.empty() ? "" : anchors.front(); }

// Adds parts at one depth. A part with no position of its own has that of its block.
class Lister {
 public:
  Lister(Arena& arena, ArenaVector<Part>& parts) : arena_(arena), parts_(parts) {}

  // Returns the lister of what the part holds.
  Lister add(Part part) const {
    part.depth = depth_;
    part.line = position_.line;
    part.column = public_column(position_);
    parts_.push_back(arena_, part);
    Lister inside = *this;
    ++inside.depth_;
    return inside;
  }

  void list(Blocks blocks) const {
    for (const Block& block : blocks) {
      std::visit([&](const auto& each) { at(block.position).list(each); }, block.content);
    }
  }

  void list(Inlines inlines) const {
    for (const Inline& each : inlines) at(each.position).add(part_of(each)).list(each.content);
  }

  void list(const Cover& cover) const {
    add({.kind = Kind::Title}).list(cover.title);
    for (const Authors& authors : cover.authors) {
      if (!authors.names.empty()) add({.kind = Kind::Author}).list(authors.names);
      if (!authors.institution.empty()) add({.kind = Kind::Institution}).list(authors.institution);
    }
    if (cover.abstract.empty()) return;
    const Lister inside = add({.kind = Kind::Abstract});
    if (!cover.abstract_heading.empty()) {
      inside.add({.kind = Kind::Heading}).list(cover.abstract_heading);
    }
    inside.list(cover.abstract);
  }

 private:
  Lister at(Position position) const {
    Lister moved = *this;
    if (position.line != 0) moved.position_ = position;
    return moved;
  }

  static Part part_of(const Inline& each) {
    switch (each.kind) {
      case InlineKind::Text: return {.kind = Kind::Text, .text = each.text};
      case InlineKind::Span:
        return {.kind = Kind::Span, .detail = kRoles[static_cast<size_t>(each.role)]};
      case InlineKind::Link: return {.kind = Kind::Link, .target = each.text};
      case InlineKind::PageLink: return {.kind = Kind::PageLink, .target = each.text};
      case InlineKind::Reference:
        return {.kind = Kind::Reference, .detail = each.section, .target = each.text};
      case InlineKind::Math: return {.kind = Kind::Math, .text = each.equation->source};
      case InlineKind::Note:
        return {.kind = Kind::Note, .text = each.footnote->mark, .target = each.footnote->anchor};
      case InlineKind::Break: break;
    }
    return {.kind = Kind::Break};
  }

  void list(const Paragraph& paragraph) const {
    add({.kind = Kind::Paragraph,
         .detail = paragraph.is_unfilled ? "unfilled" : "",
         .anchor = first_of(paragraph.term_anchors)})
        .list(paragraph.content);
  }
  void list(const Section& section) const {
    const Lister inside = add({.kind = Kind::Section, .anchor = section.anchor});
    inside.add({.kind = Kind::Heading, .detail = section.number}).list(section.heading);
    inside.list(section.body);
  }
  void list(const Code& code) const { add({.kind = Kind::Code}).list(code.content); }
  void list(const Synopsis& synopsis) const {
    const Lister inside = add({.kind = Kind::Synopsis});
    for (const Usage& usage : synopsis.usages) {
      inside.add({.kind = Kind::Usage, .anchor = first_of(usage.term_anchors)}).list(usage.content);
    }
  }
  void list(const List& all) const {
    const Lister inside =
        add({.kind = Kind::List, .detail = kLists[static_cast<size_t>(all.kind)]});
    for (const ListItem& item : all.items) {
      inside.add({.kind = Kind::Item, .detail = item.marker, .anchor = item.anchor})
          .list(item.body);
    }
  }
  void list(const DefinitionList& all) const {
    const Lister inside = add({.kind = Kind::DefinitionList});
    for (const Definition& item : all.items) {
      const Lister entry = inside.add({.kind = Kind::Definition});
      for (const Tag& tag : item.tags) {
        entry.add({.kind = Kind::Tag, .anchor = first_of(tag.term_anchors)}).list(tag.content);
      }
      entry.list(item.body);
    }
  }
  void list(const Inset& inset) const {
    add({.kind = Kind::Inset, .detail = kInsets[static_cast<size_t>(inset.kind)]}).list(inset.body);
  }
  void list(const Table& table) const {
    const Lister inside = add({.kind = Kind::Table});
    for (size_t index = 0; index < table.rows.size(); ++index) {
      const Lister row =
          inside.add({.kind = Kind::Row, .detail = index < table.head_rows ? "head" : ""});
      for (const Cell& cell : table.rows[index].cells)
        row.add({.kind = Kind::Cell}).list(cell.body);
    }
  }
  void list(const Equations& equations) const {
    for (const Formula& formula : equations.formulas) {
      add({.kind = Kind::Equation, .text = formula.equation->source}).list(formula.label);
    }
  }
  void list(const Figure& figure) const {
    const Lister inside = add({.kind = Kind::Figure, .detail = figure.language});
    for (const Inlines& label : figure.labels) inside.add({.kind = Kind::Paragraph}).list(label);
  }
  void list(const Contents&) const { add({.kind = Kind::Contents}); }

  Arena& arena_;
  ArenaVector<Part>& parts_;
  unsigned depth_ = 0;
  Position position_{};
};

}  // namespace

void list_parts(const Page& page, Arena& arena, ArenaVector<Part>& parts) {
  const Lister lister(arena, parts);
  if (page.cover != nullptr) lister.list(*page.cover);
  lister.list(page.body);
  for (const Footnote* footnote : page.footnotes) {
    lister.add({.kind = Kind::Footnote, .detail = footnote->mark, .anchor = footnote->anchor})
        .list(footnote->body);
  }
}

}  // namespace eqd

std::string_view eqdoc::to_string(TermKind kind) {
  return eqd::model::name_of(static_cast<eqd::model::TermKind>(kind));
}
