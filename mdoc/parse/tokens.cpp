#include "mdoc/parse/tokens.h"

#include "core/settings/messages.h"

namespace eqd::mdoc {
namespace {

// An escaped space stays.
size_t without_trailing_spaces(std::string_view text, size_t start, size_t end) {
  while (end > start && text[end - 1] == ' ' && (end - 1 == start || text[end - 2] != '\\')) --end;
  return end;
}

// \*(Ba is a delimiter, but no punctuation.
bool is_punctuation(std::string_view word) {
  const Delimiter delimiter = delimiter_of(word);
  return word.size() <= 2 && (delimiter == Delimiter::Closing || delimiter == Delimiter::Middle);
}

// Where the closing and middle delimiters at the end of a line start, if not before `from`.
size_t start_of_punctuation(std::string_view text, size_t from) {
  size_t start = text.size();
  while (true) {
    size_t end = start;
    while (end > from && text[end - 1] == ' ') --end;
    size_t word = end;
    while (word > from && text[word - 1] != ' ' && end - word < 3) --word;
    if (!is_punctuation(slice(text, word, end))) return start;
    start = word;
  }
}

}  // namespace

Cell take_cell(Context& context, roff::Line& row) {
  const std::string_view text = row.text;
  const size_t tab = find_any<'\t'>(text, row.at);
  Cell cell{{text.substr(0, without_trailing_spaces(text, row.at, tab)), row.at, row.number}};
  if (tab == text.size()) {
    if (text.ends_with(' ')) context.report(msg::kTrailingWhitespace, row.position());
    row.at = tab;
    return cell;
  }
  cell.touches_next_tab = tab > 0 && text[tab - 1] != ' ';
  // One space at the end of the line parts nothing from the tab.
  cell.next_touches_tab = peek(text, tab + 1) != ' ' || tab + 2 == text.size();
  row.at = tab + 1;
  return cell;
}

void Tokenizer::start(const Cell& cell) {
  line_ = cell.line;
  if (quoting_ == Quoting::Roff) quoting_ = Quoting::InRow;
  last_written_ = cell.touches_next_tab ? Written::BeforeTab : Written::Bare;
  punctuation_ = kNotSought;
}

void Tokenizer::end_row(const roff::Line& row) const {
  if (quoting_ == Quoting::OpenInRow) host_.context.report(msg::kUnterminatedQuote, row.position());
}

bool Tokenizer::is_all_punctuation() {
  if (punctuation_ == kNotSought) punctuation_ = start_of_punctuation(line_.text, line_.at);
  if (line_.at < punctuation_) return false;
  return line_.next() != '\\' || peek(line_.text, line_.at + 1) == '.';
}

std::string_view Tokenizer::read_quoted_in_row() {
  const std::string_view text = line_.text;
  const size_t start = line_.at + (quoting_ == Quoting::OpenInRow ? 0 : 1);
  size_t quote = find_any<'"'>(text, start);
  ArenaText word(slice(text, start, quote));
  while (peek(text, quote + 1) == '"') {  // two stand for one
    const size_t second = quote + 1;
    quote = find_any<'"'>(text, second + 1);
    word.append(host_.context.arena, slice(text, second, quote));
  }
  quoting_ = quote == text.size() ? Quoting::OpenInRow : Quoting::InRow;
  line_.at = quote == text.size() ? quote : skip_spaces(text, quote + 1);
  return word.view();
}

}  // namespace eqd::mdoc
