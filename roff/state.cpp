#include "roff/state.h"

#include "core/text/scan.h"

namespace eqd::roff {
namespace {

// For a page with something before its title macro.
MacroSet look_ahead_for_title(std::string_view text) {
  for (size_t at = 0; at < text.size(); at = find_any<'\n'>(text, at) + 1) {
    const std::string_view name = is_one_of(text[at], ".'") ? text.substr(at + 1, 2) : "";
    if (name == "Dd") return MacroSet::Mdoc;
    if (name == "TH") break;
  }
  return MacroSet::Man;
}

}  // namespace

Language& State::start_language() {
  Document& document = tree.document();
  if (macro_set() == MacroSet::Unknown) document.macro_set = look_ahead_for_title(document.source);
  chosen_language = make_language(macro_set(), host);
  return *chosen_language;
}

}  // namespace eqd::roff
