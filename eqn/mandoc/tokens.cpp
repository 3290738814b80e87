#include "eqn/mandoc/dialect.h"

#include <algorithm>

#include "core/text/ascii.h"

namespace eqd::eqn {
namespace {

// The form of the byte at `at`, after a character of the form `before`.
Form form_at(std::string_view word, size_t at, Form before) {
  const char c = peek(word, at);
  if (is_alpha(c)) return Form::Letters;
  const bool is_point = c == '.' && (before == Form::Number || is_digit(peek(word, at + 1)));
  return is_digit(c) || is_point ? Form::Number : Form::Symbol;
}

}  // namespace

bool MandocTokens::counts(const Token& token, Enclosure enclosure) {
  const auto expect = [&](bool is_expected, const Message& otherwise) {
    if (!is_expected) parse_.report(otherwise, token.position, {token.text});
    return is_expected;
  };
  if (token.is(TokenKind::Close)) return expect(enclosure.list, msg::kBlockNotOpen);
  switch (token.keyword()) {
    case Keyword::Right: return expect(enclosure.fence, msg::kBlockNotOpen);
    case Keyword::Above: return expect(enclosure.pile, msg::kItemOutsideList);
    case Keyword::Size: return read_size(token);
    case Keyword::Left: {
      const std::optional<std::string_view> bracket = read_argument(token);
      argument_ = bracket.value_or("");
      return bracket.has_value();
    }
    case Keyword::Motion: read_argument(token); return false;
    case Keyword::Mark:
    case Keyword::Lineup: return false;
    default: return true;
  }
}

bool MandocTokens::read_size(const Token& keyword) {
  const std::optional<std::string_view> points = read_argument(keyword);
  if (!points) return false;
  argument_ = *points;
  if (std::ranges::all_of(argument_, is_digit)) return true;
  parse_.report(msg::kNotNumeric, keyword.position, {keyword.text});
  return false;
}

std::optional<std::string_view> MandocTokens::read_argument(const Token& keyword) {
  const Token word = lexer_.next();
  if (!word.is(TokenKind::End)) return on_one_line(parse_.context.arena, word.text);
  parse_.report(msg::kEmptyRequest, keyword.position, {keyword.text});
  return std::nullopt;
}

std::string_view on_one_line(Arena& arena, std::string_view text) {
  if (text.find('\n') == std::string_view::npos) return text;
  char* copy = arena.allocate(text.size());
  std::replace_copy(text.begin(), text.end(), copy, '\n', ' ');
  return {copy, text.size()};
}

// A word parts where its form changes, and at commas. After an escape it goes by the form of
// the escape's second byte, and mandoc reads all that is not ASCII as \[uXXXX].
void split_as_mandoc(ParseState& parse, const Token& word, Box& row) {
  const std::string_view text = word.text;
  AtomMaker atoms(parse, {}, word.position);
  ItemAppender items(row);
  size_t start = 0;
  Form form = form_at(text, 0, Form::Letters);
  for (size_t at = 0; at < text.size();) {
    const Form next_form = is_ascii(text[at]) ? form_at(text, at + 1, form) : Form::Symbol;
    const bool is_comma = text[at] == ',';
    at += first_character(tail(text, at)).size();
    if (at == text.size() || next_form != form || is_comma || text[at] == ',') {
      Box& atom = atoms.atom(slice(text, start, at));
      atom.font = form == Form::Letters ? Font::Italic : Font::Roman;
      items.append(atom);
      start = at;
      form = form_at(text, at, form);
    }
  }
}

}  // namespace eqd::eqn
