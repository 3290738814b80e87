// Text lines.
#include "core/text/scan.h"
#include "core/text/text.h"
#include "mdoc/messages.h"
#include "mdoc/parser.h"

namespace eqd::mdoc {
namespace {

bool is_escaped(std::string_view text, size_t index) {
  size_t start = index;
  while (start > 0 && text[start - 1] == '\\') --start;
  return (index - start) % 2 == 1;
}

// Filled text keeps its trailing tabs, because they move what the next line adds.
std::string_view without_trailing_blanks(Parser& parser, const roff::Line& line) {
  const std::string_view text = line.rest();
  size_t start = text.size();
  while (start > 0 && is_blank(text[start - 1])) --start;
  if (start < text.size() && is_escaped(text, start)) ++start;
  if (start == text.size()) return text;

  parser.context.report(msg::kTrailingWhitespace, line.position_of(line.at + start));
  size_t end = text.size();
  while (end > start && (parser.tree.no_fill || text[end - 1] == ' ')) --end;
  return text.substr(0, end);
}

// After \c, a blank line only ends the continuation.
void add_blank_line(Parser& parser, const roff::Line& line) {
  Node& last = parser.tree.last();
  if (last.is_text() && last.text.ends_with('c') && is_escaped(last.text, last.text.size() - 1)) {
    last.text.remove_suffix(2);
    return;
  }
  parser.context.report(msg::kBlankLineInFill, line.position_of(line.text.size()));
  parser.tree.add(NodeKind::Element, Macro::sp, line.position()).flags.closed = true;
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

void parse_text_line(Parser& parser, const roff::Line& line) {
  parser.begin_line(line);
  if (parser.line_is_row()) {
    parse_row(parser, line.position());
    return;
  }
  const std::string_view text = without_trailing_blanks(parser, line);
  if (text.empty() && !parser.tree.no_fill) {
    add_blank_line(parser, line);
    return;
  }
  Node& node = parser.host.add_text(text, line.position());
  node.flags.hyphens_break = true;
  if (parser.tree.no_fill) return;
  node.flags.ends_sentence = ends_sentence(text);
  if (parser.context.diagnostics.wants(msg::kNewSentence)) {
    report_new_sentences(parser.context, line, text);
  }
}

}  // namespace eqd::mdoc
