#include "mdoc/phrases/phrases.h"

#include "mdoc/phrases/forms.h"

namespace eqd::mdoc {

[[gnu::always_inline]] inline void Phrases::read_inline(const Node& node, PhraseReader& reader) {
  reader.visit(node);
  const NodeFlags& flags = node.flags;
  if (flags.hidden || node.is(NodeKind::Comment)) return;
  if (flags.starts_line) {
    has_crossed_line_ = has_crossed_line_ || node.is_text() || !is_transparent(node.macro);
    if (group_ != 0) group_ = ++groups_;
  }

  if (node.is_text() && !(flags.starts_line && node.text.empty())) {
    const Clings clings = clinging(flags.closing_delimiter, flags.opening_delimiter);
    reader.word({node.text, place(clings), &node});
  } else if (is_mdoc_macro(node.macro)) {
    PhraseForms::read_macro(*this, reader, node);
  } else {
    reader.layout(node);
  }
  if (flags.ends_sentence) last_.ends_sentence = true;
}

void Phrases::read(const Node& node, PhraseReader& reader) { read_inline(node, reader); }

const Node* Phrases::read_up_to(NodeKind kind, const Node* first, PhraseReader& reader) {
  for (; first != nullptr && !first->is(kind); first = first->next) read_inline(*first, reader);
  return first;
}

}  // namespace eqd::mdoc
