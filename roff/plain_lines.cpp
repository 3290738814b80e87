#include "roff/plain_lines.h"

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "roff/input/line_scan.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Only a request or a macro of the page can change any of this.
bool is_at_rest(State& state) {
  const Frame& frame = state.input().top();
  const Scopes& scopes = state.scopes();
  return frame.kind == FrameKind::File && frame.source.clean && !state.is_in_preamble() &&
         scopes.copy_block() == nullptr && !scopes.in_branch() && !scopes.is_skipping() &&
         !state.tables().is_open() && state.equations().is_at_rest() && state.has_language() &&
         !state.input().has_prefix() && state.characters().has_usual_escape() &&
         state.characters().control() == '.' && !state.fields().are_on() &&
         !state.trap().is_set() && !state.aligned_lines().is_open() &&
         !state.tree().last().is(NodeKind::Equation);
}

// The name after the period, if it is short enough for a macro's. It may be none all the same.
std::string_view short_name(std::string_view line) {
  if (line.size() == 2 || line[2] == ' ') return {line.data() + 1, 1};
  return {line.data() + 1, line.size() == 3 || line[3] == ' ' ? size_t{2} : 0};
}

// Title macros do more than any other, and .MR depends on the options.
bool is_plain(Macro macro) {
  return macro != Macro::None && macro != Macro::TH && macro != Macro::Dd && macro != Macro::MR;
}

}  // namespace

void read_plain_lines(State& state) {
  const MacroSet set = state.macro_set();
  if (!is_at_rest(state) || (set != MacroSet::Man && set != MacroSet::Mdoc)) return;
  Frame& frame = state.input().top();
  Language& language = state.language();
  for (std::string_view rest = tail(frame.source.text, frame.at); !rest.empty();) {
    const LineScan scan = scan_line(rest);
    if (scan.has_work || scan.cuts_unicode || scan.size == rest.size()) return;
    const std::string_view text{rest.data(), scan.size};
    const auto take_line = [&] {
      rest.remove_prefix(scan.size + 1);
      frame.at += scan.size + 1;
      return ++frame.line;
    };
    if (rest[0] != '.') {
      if (rest[0] == '\'' || (rest[0] == '\\' && rest[1] == '.')) return;
      state.tree().starts_line = true;
      language.text_line({text, 0, take_line()});
    } else if (text.size() == 1) {
      take_line();
    } else {
      const std::string_view name = short_name(text);
      const Macro macro = find_macro(name, set);
      if (!is_plain(macro) || state.definitions().find(name) != nullptr) return;
      state.tree().starts_line = true;
      const uint32_t number = take_line();
      language.macro_line(macro, {number, 1}, {text, 1 + name.size(), number});
    }
  }
}

}  // namespace eqd::roff
