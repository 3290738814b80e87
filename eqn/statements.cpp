#include "eqn/statements.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "eqn/characters.h"
#include "eqn/devices.h"
#include "eqn/messages.h"
#include "eqn/named_signs.h"

namespace eqd::eqn {
namespace {

constexpr int kLargestNumber = 100'000;

bool is_signed(std::string_view text) { return text.starts_with('+') || text.starts_with('-'); }

bool has_parameter(std::string_view body) {
  for (size_t at = 0; at + 1 < body.size(); ++at) {
    if (body[at] == '$' && body[at + 1] >= '1' && body[at + 1] <= '9') return true;
  }
  return false;
}

// The name that `ifdef` finds defined without a `define`.
std::string_view device_name(Format format) {
  switch (format) {
    case Format::Html:
    case Format::Mathml: return "MathML";
    case Format::Ascii: return "ascii";
    case Format::Text:
    case Format::Utf8: return "utf8";
    default: return "";
  }
}

// Each statement of GNU eqn whose name is also an English word returns false, and takes
// nothing, unless its arguments follow.
class Statement {
 public:
  Statement(Reading& reading, Lexer& lexer, const Token& keyword)
      : reading_(reading), state_(reading.state), lexer_(lexer), keyword_(keyword) {}

  bool run() {
    switch (keyword_.keyword()) {
      case Keyword::Define:
      case Keyword::SDefine:
      case Keyword::NDefine:
      case Keyword::TDefine: define(); break;
      case Keyword::Undef: undefine(); break;
      case Keyword::IfDef: if_defined(); break;
      case Keyword::Delim: set_delimiters(); break;
      case Keyword::GSize: set_size(); break;
      case Keyword::GFont: set_font(state_.globals.italic_font); break;
      case Keyword::GRFont: set_font(state_.globals.roman_font); break;
      case Keyword::GBFont: set_font(state_.globals.bold_font); break;
      case Keyword::CharType: set_character_type(); break;
      case Keyword::Set: return set_parameter();
      case Keyword::Space: return set_space();
      case Keyword::Include: return include();
      default: return false;
    }
    return true;
  }

 private:
  void report_empty(std::string_view keyword) {
    reading_.report(msg::kEmptyRequest, keyword_.position, {keyword});
  }

  void define() {
    const Keyword keyword = keyword_.keyword();
    const Devices devices = devices_of(reading_.context, reading_.dialect);
    if ((keyword == Keyword::NDefine && devices == Devices::Typesetter) ||
        (keyword == Keyword::TDefine && devices == Devices::Typewriter)) {
      return skip_definition();
    }
    const Token name = lexer_.next_verbatim();
    if (name.is(TokenKind::End)) return report_empty("define");
    std::optional<std::string_view> body = lexer_.next_delimited();
    Definition& definition = state_.definitions[name.text];
    if (!body) {
      definition.defined = false;
      return reading_.report(msg::kEmptyRequest, name.position, {"define ", name.text});
    }
    if (reading_.dialect == Dialect::Whole) {
      const bool for_troff = devices == Devices::Typesetter;
      body = with_single_backslashes(reading_.context.arena, *body,
                                     for_troff ? "f([sNozhvud|^&e-0*n" : "f([sNozhvud|^&e-0");
    }
    if (keyword == Keyword::NDefine && definition.is_typeset && definition.defined) return;
    if (keyword == Keyword::TDefine && devices == Devices::Either) {
      body = shown_form(reading_.context.arena, name.text, *body);
    }
    definition.is_typeset = keyword == Keyword::TDefine && body;
    if (!body) return;
    definition.defined = true;
    definition.body = *body;
    definition.takes_arguments = keyword != Keyword::SDefine && has_parameter(*body);
  }

  void skip_definition() {
    if (lexer_.next_verbatim().is(TokenKind::End) || !lexer_.next_delimited()) {
      report_empty(keyword_.text);
    }
  }

  void undefine() {
    const Token name = lexer_.next_verbatim();
    if (name.is(TokenKind::End)) return report_empty("undef");
    if (Definition* definition = state_.definitions.find(name.text)) definition->defined = false;
  }

  void if_defined() {
    const std::string_view name = lexer_.next_verbatim().text;
    const std::optional<std::string_view> body = lexer_.next_delimited();
    if (!body) return report_empty("ifdef");
    const Definition* definition = state_.definitions.find(name);
    const bool is_device = !name.empty() && name == device_name(reading_.context.options.format);
    if (is_device || (definition != nullptr && definition->defined)) lexer_.insert(*body);
  }

  void set_delimiters() {
    const std::string_view rest = lexer_.look_ahead();
    if (rest.starts_with("off")) {
      state_.delimiters_on = false;
      return lexer_.skip(3);
    }
    const size_t size = std::min<size_t>(rest.size(), 2);
    if (size < 2 || !is_ascii(rest[0]) || !is_ascii(rest[1]) || rest[1] == '\n') {
      lexer_.next_verbatim();
      return report_empty("delim");
    }
    if (!rest.starts_with("on")) state_.declared_delimiters = {rest[0], rest[1]};
    state_.delimiters_on = true;
    lexer_.skip(size);
  }

  void set_size() {
    const Token size = lexer_.next();
    if (size.is(TokenKind::End)) return report_empty("gsize");
    const std::optional<int> points = parse_integer(size.text);
    const bool unknown_to_mandoc = is_signed(size.text) && reading_.dialect == Dialect::Mandoc;
    if (!points || unknown_to_mandoc) {
      return reading_.report(msg::kNotNumeric, keyword_.position, {"gsize"});
    }
    Globals& globals = state_.globals;
    if (!is_signed(size.text)) globals.size = *points;
    const int change = is_signed(size.text) ? globals.size_change + *points : 0;
    globals.size_change = std::clamp(change, -kLargestNumber, kLargestNumber);
  }

  void set_font(std::string_view& font) {
    const Token name = lexer_.next();
    if (name.is(TokenKind::End)) return report_empty(keyword_.text);
    if (reading_.dialect == Dialect::Whole) font = name.text;
  }

  void set_character_type() {
    const std::string_view name = lexer_.next().text;
    const Token characters = lexer_.next_verbatim();
    if (characters.is(TokenKind::End)) return report_empty("chartype");
    for (std::string_view rest = characters.text; !rest.empty();) {
      const std::string_view character = first_character(rest);
      rest.remove_prefix(character.size());
      CharacterType& type = state_.character_types[character];
      if (name == "letter" || name == "digit") {
        type.form = name == "letter" ? Form::Letters : Form::Number;
      } else if (const std::optional<Type> spacing = find_type(name)) {
        type.type = spacing;
      }
    }
  }

  // Looks at the next two words in place, since tokens cannot all be put back.
  bool set_parameter() {
    const std::string_view rest = lexer_.look_ahead();
    size_t end = 0;
    while (is_alnum(peek(rest, end)) || peek(rest, end) == '_') ++end;
    const size_t start = skip_blanks(rest, end);
    const bool number_follows =
        is_digit(peek(rest, start + (is_signed(tail(rest, start)) ? 1 : 0)));
    if (end < 2 || start == end || !number_follows) return false;
    const std::string_view name = lexer_.next_verbatim().text;
    const int value = parse_integer(lexer_.next_verbatim().text).value_or(0);
    state_.globals.settings =
        &reading_.context.arena.make<Setting>(name, value, state_.globals.settings);
    return true;
  }

  bool set_space() {
    const Token amount = lexer_.next();
    const std::optional<int> value = parse_integer(amount.text);
    if (!value) return lexer_.put_back(amount), false;
    Equation& equation = reading_.equation;
    (*value < 0 ? equation.space_after : equation.space_before) = std::abs(*value);
    return true;
  }

  bool include() {
    const std::string_view rest = lexer_.look_ahead();
    if (!rest.starts_with('"') && !is_eqnchar(rest.substr(0, rest.find_first_of(" \t\n")))) {
      return false;
    }
    const std::string_view path = lexer_.next_verbatim().text;
    if (!include_eqnchar(reading_.context, state_, path)) {
      reading_.check_failed(msg::kEquationInclude, keyword_.position, {path});
    }
    return true;
  }

  Reading& reading_;
  State& state_;
  Lexer& lexer_;
  const Token& keyword_;
};

}  // namespace

Token next_formula_token(Reading& reading, Lexer& lexer) {
  for (;;) {
    Token token = lexer.next();
    if (token.keyword() < Keyword::Define) return token;
    if (Statement(reading, lexer, token).run()) continue;
    token.word = nullptr;
    return token;
  }
}

std::optional<int> parse_integer(std::string_view text) {
  const std::string_view digits = tail(text, is_signed(text) ? 1 : 0);
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) return std::nullopt;
  return std::clamp(leading_integer(text), -kLargestNumber, kLargestNumber);
}

}  // namespace eqd::eqn
