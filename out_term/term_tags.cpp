#include "out_term/term_tags.h"

#include <algorithm>
#include <functional>

#include "model/page.h"

namespace eqd::term {
namespace {

// A block is tagged at its head, past the space above it, and an argument with its macro.
const Node* tagged_node(const Node* source) {
  if (source == nullptr || source->is(Macro::It)) return source;
  if (source->is(NodeKind::Block) && source->head() != nullptr) return source->head();
  const Node* parent = source->parent;
  const bool is_argument = source->is_text() && parent != nullptr && parent->is(NodeKind::Element);
  return is_argument ? parent : source;
}

}  // namespace

TermTags::TermTags(const model::Page& page, Arena& account) {
  const auto add = [&](const Node* source, std::string_view term, EntryNumber entry) {
    account.charge(3 * sizeof(Mark));  // as the vector grows, and to sort it
    marks_.push_back({tagged_node(source), term, entry});
  };
  const model::Definition* previous = nullptr;
  EntryNumber entry = kNoEntry;
  for (const model::Term& term : page.terms) {
    if (term.entry != previous) {
      previous = term.entry;
      ++entry;
      for (const model::Tag& tag : term.entry->tags) add(tag.source, "", entry);
    }
    add(term.source, term.name, entry);
  }
  std::ranges::stable_sort(marks_, std::less(), &Mark::node);
}

std::span<const TermTags::Mark> TermTags::at(const Node& node) const {
  const auto found = std::ranges::equal_range(marks_, &node, std::less(), &Mark::node);
  return {found.begin(), found.end()};
}

}  // namespace eqd::term
