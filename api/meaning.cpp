#include "api/meaning.h"

#include <string>

#include "api/position.h"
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

}  // namespace eqd

std::string_view eqdoc::to_string(TermKind kind) {
  return eqd::model::name_of(static_cast<eqd::model::TermKind>(kind));
}
