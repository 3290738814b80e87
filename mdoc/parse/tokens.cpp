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

using enum Macro;
using enum OptionKind;

constexpr Option list_type(std::string_view name, ListType type) { return {Bl, name, Type, type}; }
constexpr Option display_type(std::string_view name, DisplayType type) {
  return {.macro = Bd, .name = name, .kind = Type, .display = type};
}
constexpr Option font_type(std::string_view name, FontType type) {
  return {.macro = Bf, .name = name, .kind = Type, .font = type};
}
constexpr Option author_mode(std::string_view name, AuthorMode mode) {
  return {.macro = An, .name = name, .kind = Type, .author = mode};
}

constexpr Option kOptions[] = {
    {Bl, "-width", Width},
    {Bl, "-offset", Offset},
    {Bl, "-compact", Compact},
    {Bl, "-nested", Other},
    list_type("-tag", ListType::Tag),
    list_type("-bullet", ListType::Bullet),
    list_type("-column", ListType::Column),
    list_type("-dash", ListType::Dash),
    list_type("-diag", ListType::Diag),
    list_type("-enum", ListType::Enum),
    list_type("-hang", ListType::Hang),
    list_type("-hyphen", ListType::Hyphen),
    list_type("-inset", ListType::Inset),
    list_type("-item", ListType::Item),
    list_type("-ohang", ListType::Ohang),
    {Bd, "-offset", Offset},
    {Bd, "-compact", Compact},
    {Bd, "-file", File},
    display_type("-literal", DisplayType::Literal),
    display_type("-centered", DisplayType::Centered),
    display_type("-filled", DisplayType::Filled),
    display_type("-ragged", DisplayType::Ragged),
    display_type("-unfilled", DisplayType::Unfilled),
    font_type("-emphasis", FontType::Emphasis),
    font_type("-literal", FontType::Literal),
    font_type("-symbolic", FontType::Symbolic),
    author_mode("-split", AuthorMode::Split),
    author_mode("-nosplit", AuthorMode::NoSplit),
    {Bk, "-words", Other},
    {Ex, "-std", Other},
    {Rv, "-std", Other},
};

// The cursor is on a dash. No name is longer than this, so a long word costs nothing.
const Option* option_at(const roff::Line& line, Macro macro) {
  constexpr size_t kLongestName = 10;
  const std::string_view start = line.rest().substr(0, kLongestName);
  const std::string_view name = start.substr(0, start.find(' '));
  for (const Option& option : kOptions) {
    if (option.macro == macro && option.name == name) return &option;
  }
  return nullptr;
}

std::span<const std::string_view> read_values(Arena& arena, Tokenizer& tokenizer,
                                              const Option& option) {
  ArenaVector<std::string_view> values;
  if (option.list == ListType::Column) {
    while (!tokenizer.at_end() && tokenizer.line().next() != '-') {
      values.push_back(arena, tokenizer.next().text);
    }
  } else if (option.kind == Width || option.kind == Offset || option.kind == File) {
    if (!tokenizer.at_end()) values.push_back(arena, tokenizer.next().text);
  }
  return {values.begin(), values.size()};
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

std::span<const OptionUse> read_options(Arena& arena, Tokenizer& tokenizer, Macro macro) {
  const roff::Line& line = tokenizer.line();
  ArenaVector<OptionUse> uses;
  while (line.next() == '-') {
    const Option* option = option_at(line, macro);
    if (option == nullptr) break;
    const Position position = line.position();
    tokenizer.skip(option->name.size());
    uses.push_back(arena, {option, position, read_values(arena, tokenizer, *option)});
  }
  return {uses.begin(), uses.size()};
}

std::string_view option_name(ListType type) {
  for (const Option& option : kOptions) {
    if (option.list == type) return option.name;
  }
  return "";
}

}  // namespace eqd::mdoc
