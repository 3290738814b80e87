#include "out_term/scope.h"

#include <utility>

#include "core/tree/tag_index.h"
#include "out_term/term_tags.h"

namespace eqd::term {

void Scope::finish_text(std::string_view text, size_t copied, Breaks breaks, Padding padding) {
  composer.finish_word(text, copied, manner(breaks), padding);
}

void Scope::add_tags_of(const Node& node) {
  if (node.flags.anchor) {
    std::string_view term = tag_term(node);
    if (term.starts_with("\\&") || term.starts_with("\\e")) term.remove_prefix(2);
    composer.add_tag(term.substr(0, term.find_first_of(" \\")));
  }
  if (page().terms == nullptr) return;
  for (const TermTags::Mark& mark : page().terms->at(node)) composer.add_tag(mark.term, mark.entry);
}

void Scope::in_link(LinkNumber inner, Callback content) {
  const LinkNumber outer = std::exchange(link, inner == kNoLink ? link : inner);
  content();
  link = outer;
}

}  // namespace eqd::term
