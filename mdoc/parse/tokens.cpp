#include "mdoc/parse/tokens.h"

#include <algorithm>
#include <new>

#include "core/settings/messages.h"
#include "mdoc/messages.h"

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

// Most words are told from macro names without a look-up.
bool may_name_macro(std::string_view word) {
  return word.size() - 2 <= 1 && (is_upper(word[0]) || word[0] == '%');
}

// Whether the token that follows these is the operand. They are searched from the back, so
// that no token is passed twice.
bool is_followed_by(Tokens tokens, Operand operand) {
  const auto all = [tokens](auto test) {
    return std::all_of(tokens.rbegin(), tokens.rend(), test);
  };
  switch (operand) {
    case Operand::None: return false;
    case Operand::First: return tokens.empty();
    case Operand::AfterOpening:
      return all([](const Token& token) { return token.delimiter == Delimiter::Opening; });
    case Operand::FirstWord: return all([](const Token& token) { return !token.is_word(); });
    case Operand::FirstUnquoted:
      return all([](const Token& token) { return token.written == Written::Quoted; });
  }
  return false;
}

}  // namespace

ColumnText take_cell(Context& context, roff::Line& row) {
  const std::string_view text = row.text;
  const size_t tab = find_any<'\t'>(text, row.at);
  ColumnText cell{{text.substr(0, without_trailing_spaces(text, row.at, tab)), row.at, row.number}};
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

void Tokenizer::start(const ColumnText& cell) {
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

Segment SegmentReader::read(const Syntax& syntax, QuotedNames quoted_names) {
  size_t count = 0;
  while (!tokenizer_.at_end() && !(syntax.leaves_punctuation && tokenizer_.at_punctuation())) {
    if (count == room_.size()) grow();
    const Token& token = *new (&room_[count]) Token(tokenizer_.next());
    if (syntax.parsed && may_name_macro(token.text)) {
      const Tokens before = room_.first(count);
      const Macro macro = macro_called_by(token, before, syntax.operand, quoted_names);
      if (macro != Macro::None) return {before, {macro, token.position}};
    }
    ++count;
  }
  return {room_.first(count), {}};
}

void SegmentReader::grow() {
  const std::span<Token> larger = context_.arena.make_array<Token>(2 * room_.size() + 16);
  std::ranges::copy(room_, larger.begin());
  room_ = larger;
}

Macro SegmentReader::macro_called_by(const Token& token, Tokens before, Operand operand,
                                     QuotedNames quoted_names) const {
  const bool may_call = token.written == Written::Bare ||
                        (token.written == Written::Quoted && quoted_names == QuotedNames::Call);
  if (!may_call || is_followed_by(before, operand)) return Macro::None;
  const Macro macro = find_macro(token.text, MacroSet::Mdoc);
  if (macro == Macro::None || grammar_of(macro).syntax.callable) return macro;
  context_.report(msg::kNotCallable, token.position, {token.text});
  return Macro::None;
}

}  // namespace eqd::mdoc
