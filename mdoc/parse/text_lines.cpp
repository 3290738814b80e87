// Text lines.
#include "core/text/scan.h"
#include "mdoc/messages.h"
#include "mdoc/parse/parser.h"

namespace eqd::mdoc {
namespace {

bool is_escaped(std::string_view text, size_t index) {
  size_t start = index;
  while (start > 0 && text[start - 1] == '\\') --start;
  return (index - start) % 2 == 1;
}

// Filled text keeps its trailing tabs, because they move what the next line adds.
std::string_view without_trailing_blanks(roff::Host& host, const roff::Line& line) {
  const std::string_view text = line.rest();
  if (text.empty() || !is_blank(text.back())) return text;
  size_t start = text.size();
  while (start > 0 && is_blank(text[start - 1])) --start;
  if (is_escaped(text, start)) ++start;
  if (start == text.size()) return text;

  host.context.report(msg::kTrailingWhitespace, line.position_of(line.at + start));
  size_t end = text.size();
  while (end > start && (host.tree.no_fill || text[end - 1] == ' ')) --end;
  return text.substr(0, end);
}

// After \c, a blank line only ends the continuation.
void add_blank_line(roff::Host& host, const roff::Line& line) {
  Node& last = host.tree.last();
  if (last.is_text() && last.text.ends_with('c') && is_escaped(last.text, last.text.size() - 1)) {
    last.text.remove_suffix(2);
    return;
  }
  host.context.report(msg::kBlankLineInFill, line.position_of(line.text.size()));
  host.tree.add(NodeKind::Element, Macro::sp, line.position());
}

// Whether the two characters before a full stop end a word that is not an abbreviation.
bool may_end_sentence(std::string_view ending) {
  return is_alnum(ending[0]) && is_alnum(ending[1]) && ending != "nc" && ending != "vs";
}

void report_new_sentences(Context& context, const roff::Line& line, std::string_view text) {
  constexpr size_t kMostSpaces = 3;
  for (size_t stop = find_any<'.'>(text); stop < text.size();
       stop = find_any<'.'>(text, stop + 1)) {
    if (stop < 2 || peek(text, stop + 1) != ' ') continue;
    const size_t next = skip_spaces(text, stop + 1);
    if (next - stop - 1 <= kMostSpaces && is_upper(peek(text, next)) &&
        may_end_sentence(text.substr(stop - 2, 2))) {
      context.report(msg::kNewSentence, line.position_of(line.at + next));
    }
  }
}

}  // namespace

void Parser::text_line(const roff::Line& line) {
  begin_line();
  if (line_is_row()) return build_lone_row(line, line.position());
  const std::string_view text = without_trailing_blanks(host_, line);
  if (text.empty() && !tree_.no_fill) {
    add_blank_line(host_, line);
    return;
  }
  host_.add_text_line(text, line.position());
  if (!tree_.no_fill && context_.diagnostics.wants(msg::kNewSentence))
    report_new_sentences(context_, line, text);
}

bool Parser::leaves_text_lines() {
  begin_line();
  return !line_is_row() && !context_.diagnostics.wants(msg::kNewSentence);
}

}  // namespace eqd::mdoc
