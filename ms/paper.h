#pragma once

#include <cstddef>
#include <string_view>

#include "core/memory/name_map.h"
#include "core/tree/document.h"
#include "model/builder.h"

namespace eqd::ms {

// Siblings from `first` up to `end`, which may be null.
struct Range {
  const Node* first = nullptr;
  const Node* end = nullptr;
};

// What .di or .da has set aside.
struct Diversion {
  ArenaVector<Range> ranges;
  bool is_replayed = false;
};

// What all parts of a paper add to.
struct Paper {
  Paper(Context& shared_context, const Document& parsed)
      : context(shared_context),
        document(parsed),
        title(builder()),
        diversions(context.arena),
        cited(context.arena) {}

  model::Builder builder() const {
    constexpr model::Markup kMarkup{.marks_displays = true, .has_synopsis = false};
    return {context, kMarkup, {document.equations.data(), document.equations.size()}};
  }

  Context& context;
  const Document& document;

  model::Builder title;  // stays open for footnotes that belong to no sentence
  model::Cover cover;
  ArenaVector<model::Authors> authors;
  std::string_view date;
  bool wants_contents = false;

  // Footnotes in the order of their marks. Those from `first_unwritten` on wait for their .FS.
  ArenaVector<model::Footnote*> notes;
  size_t first_unwritten = 0;

  NameMap<Diversion> diversions;

  ArenaVector<model::ListItem> references;
  size_t first_unlisted = 0;
  NameMap<const model::Inline*> cited;  // each record's text, and the link to its item
};

// The model of a parsed paper. At a limit, it reports that and returns what it has.
const model::Page& lower_paper(Context& context, Document& document);

}  // namespace eqd::ms
