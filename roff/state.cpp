#include "roff/state.h"

#include <algorithm>

#include "core/text/length.h"
#include "roff/input/line_scan.h"

namespace eqd::roff {
namespace {

// Of .TH, .Dd and .Dt, and of the headings.
constexpr ByteSet kTitleStarts("TDS");

// The two bytes after a control character; empty if the text ends before.
std::string_view control_name(std::string_view text, size_t at) {
  return at + 3 <= text.size() ? slice(text, at + 1, at + 3) : "";
}

// For a page with something before its title macro.
MacroSet look_ahead_for_title(std::string_view text) {
  for (size_t at = 0; (at = find_control_line(text, at, kTitleStarts)) < text.size(); ++at) {
    const std::string_view name = control_name(text, at);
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
  for (size_t at = 0; (at = find_control_line(text, at, kTitleStarts)) < text.size(); ++at) {
    const std::string_view name = control_name(text, at);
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
