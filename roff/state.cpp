#include "roff/state.h"

namespace eqd::roff {

Language& State::start_language() {
  if (macro_set() == MacroSet::Unknown) tree.document().macro_set = MacroSet::Man;
  chosen_language = make_language(macro_set(), host);
  return *chosen_language;
}

}  // namespace eqd::roff
