#include "mdoc/phrases/phrases.h"

#include <utility>

#include "mdoc/phrases/forms.h"

namespace eqd::mdoc {

void Phrases::read(const Node& node, PhraseReader& reader) {
  reader.visit(node);
  const NodeFlags flags = node.flags;
  if (flags.hidden || node.is(NodeKind::Comment)) return;
  if (flags.starts_line) {
    has_crossed_line_ = has_crossed_line_ || !is_transparent(node.macro);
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

Joint Phrases::place(Clings clings) {
  const WordSides word{is_spaced_ ? clings : clinging(clings_left(clings), true), false, group_};
  // Member by member: one wide load would stall on the narrow stores that last set them.
  const WordSides before{std::exchange(last_.clings, word.clings),
                         std::exchange(last_.ends_sentence, false),
                         std::exchange(last_.group, group_)};
  const bool crosses_line = std::exchange(has_crossed_line_, false);
  const bool starts_line = crosses_line && !clings_right(before.clings);
  return {gap_between(before, word), crosses_line, starts_line ? Lining::NewLine : Lining::Either};
}

Joint Phrases::place_on_same_line(Clings clings) {
  Joint joint = place(clings);
  joint.lining = Lining::SameLine;
  return joint;
}

}  // namespace eqd::mdoc
