#include "roff/state.h"

#include <utility>

namespace eqd::roff {

Language& State::language() {
  if (chosen_language == nullptr) [[unlikely]] {
    if (macro_set() == MacroSet::Unknown) tree.document().macro_set = MacroSet::Man;
    chosen_language = make_language(macro_set(), host);
  }
  return *chosen_language;
}

void State::end_aligned_lines() {
  const Node* node = std::exchange(aligned, {}).node;
  if (node != nullptr && !node->flags.closed) tree.close(*node);
}

}  // namespace eqd::roff
