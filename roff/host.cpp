#include "roff/host.h"

#include "core/text/scan.h"
#include "roff/comments.h"
#include "roff/expansion/expander.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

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
