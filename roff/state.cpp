#include "roff/state.h"

#include <algorithm>

#include "core/text/length.h"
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

// A page may have the title macros of both languages, one of them by mistake. Its first heading
// then tells which is meant.
MacroSet correct_stray_title(const Context& context, std::string_view text, MacroSet first) {
  if (!context.repairs(Repair::StrayTitle)) return first;
  const bool is_man = first == MacroSet::Man;
  bool has_other_title = false;
  for (size_t at = 0; at < text.size(); at = find_any<'\n'>(text, at) + 1) {
    const std::string_view name = is_one_of(text[at], ".'") ? text.substr(at + 1, 2) : "";
    has_other_title = has_other_title || (is_man ? name == "Dd" || name == "Dt" : name == "TH");
    if (name != "SH" && name != "Sh") continue;
    if (!has_other_title) break;
    return name == "SH" ? MacroSet::Man : MacroSet::Mdoc;
  }
  return first;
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
      aligned_lines_(tree_),
      line_length_(static_cast<int>(std::min<size_t>(context.options.terminal.width, 10'000)) *
                   kUnitsPerColumn) {}

void State::note_title(MacroSet set) {
  definitions_.remove_standard_names(set);
  if (macro_set() != MacroSet::Unknown) return;
  const Frame& frame = input_.top();
  tree_.document().macro_set =
      correct_stray_title(context_, tail(frame.source.text, frame.at), set);
}

Language& State::start_language() {
  Document& document = tree_.document();
  if (macro_set() == MacroSet::Unknown) {
    document.macro_set =
        correct_stray_title(context_, document.source, look_ahead_for_title(document.source));
  }
  language_ = make_language_(macro_set(), host_);
  return *language_;
}

}  // namespace eqd::roff
