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

State::State(Context& context, Document& document, FileSource& files, LanguageFactory make_language)
    : context_(context),
      files_(files),
      make_language_(make_language),
      tree_(context, document),
      translations_(context.arena),
      host_(context, tree_, translations_, *this),
      scopes_(context, input_),
      definitions_(context.arena),
      registers_(context.arena),
      equations_(*this),
      tables_(*this),
      aligned_lines_(tree_) {}

void State::note_title(MacroSet set) {
  definitions_.remove_standard_names(set);
  if (macro_set() == MacroSet::Unknown) tree_.document().macro_set = set;
}

Language& State::start_language() {
  Document& document = tree_.document();
  if (macro_set() == MacroSet::Unknown) document.macro_set = look_ahead_for_title(document.source);
  language_ = make_language_(macro_set(), host_);
  return *language_;
}

}  // namespace eqd::roff
