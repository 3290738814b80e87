#include "roff/state.h"

#include <algorithm>

#include "core/text/length.h"
#include "core/text/scan.h"
#include "roff/expansion/expander.h"
#include "roff/host.h"
#include "roff/input/lines.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

// The first letters of .TH, .Dd, .Dt, .SH and .Sh.
constexpr ByteSet kTitleStarts("TDS");

// The two bytes after a control character; empty if the text ends before.
std::string_view control_name(std::string_view text, size_t at) {
  return at + 3 <= text.size() ? slice(text, at + 1, at + 3) : "";
}

// Finds the language of a page that has text or macros before its title macro.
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
  if (!context.repairs("stray-title")) return first;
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

// An argument as it stands on the line, less its quotes.
struct RawArgument {
  std::string_view text;
  bool is_plain = true;  // holds no "", \\, \a or \t
};

// Leaves the cursor on what ended the argument.
template <char End>
RawArgument scan_argument(Line& line) {
  const size_t start = line.at;
  bool is_plain = true;
  while ((line.at = find_any<End, '\\'>(line.text, line.at, Padding::Present)) < line.text.size()) {
    const char after = peek(line.text, line.at + 1);
    if (line.next() == End && (End == ' ' || after != '"')) break;
    const bool is_rewritten = line.next() == End || after == '\\' || after == 'a' || after == 't';
    is_plain = is_plain && !is_rewritten;
    line.at += is_rewritten || after == ' ' ? 2 : 1;
  }
  return {slice(line.text, start, line.at), is_plain};
}

// An argument is read in copy mode, so what \\ hid is expanded now.
std::string_view rewrite_argument(State& state, std::string_view raw, bool quoted,
                                  uint32_t number) {
  char* const start = state.arena().allocate(raw.size());
  char* out = start;
  bool uncovered_escape = false;
  for (size_t at = 0; at < raw.size(); ++at) {
    const char c = raw[at];
    const char after = peek(raw, at + 1);
    const bool is_tab = c == '\\' && (after == 'a' || after == 't');
    *out++ = is_tab ? '\t' : c;
    // mandoc gives the character that stood where the argument has shrunk to.
    if (c == '\\' && after == ' ' && !keeps_arguments_whole(state.context())) {
      *out = raw[static_cast<size_t>(out - start)];
      ++out;
      ++at;
    }
    if (is_tab || (c == after && (c == '\\' || (c == '"' && quoted)))) ++at;
    uncovered_escape = uncovered_escape || (c == '\\' && after == '\\');
  }
  Line argument{{start, static_cast<size_t>(out - start)}, 0, number};
  if (!uncovered_escape) return argument.text;
  argument.text = cut_comment(argument.text).kept;
  return expand(state, argument) ? without_newlines(state, argument.text) : "";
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
  const InputFrame& frame = input_.top();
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

std::string_view Host::read_argument(Line& line) {
  const Position start = line.position();
  const bool quoted = line.next() == '"';
  if (quoted) ++line.at;
  const RawArgument raw = quoted ? scan_argument<'"'>(line) : scan_argument<' '>(line);
  if (quoted && line.at_end()) context.report(msg::kUnterminatedQuote, start);
  if (!line.at_end()) ++line.at;
  line.skip_spaces();
  if (line.at_end() && line.text.ends_with(' ')) {
    context.report(msg::kTrailingWhitespace, line.position());
  }
  return raw.is_plain ? raw.text : rewrite_argument(state_, raw.text, quoted, line.number);
}

std::optional<std::string_view> Host::string(std::string_view name) {
  const Definition* definition = state_.definitions().find(name);
  if (definition == nullptr || definition->text.empty()) return std::nullopt;
  return without_newlines(state_, definition->text.view());
}

int& Host::number_register(std::string_view name) { return state_.registers().value_of(name); }

}  // namespace eqd::roff
