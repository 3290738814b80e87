// define, delim, gsize and the other statements, and the definitions of the file eqnchar.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "eqn/lexer.h"

namespace eqd::eqn {
namespace {

// A name of the traditional file eqnchar, and what it is defined as.
struct NamedSign {
  std::string_view name;
  std::string_view text;         // one character of roff text
  std::string_view for_troff{};  // if troff's usual fonts lack that character
};

// clang-format off
constexpr NamedSign kSigns[] = {
    // Sets and logic
    {"member", R"(\(mo)"}, {"nomem", R"(\(nm)"}, {"empty", R"(\(es)"},
    {"cup", R"(\(cu)"}, {"cap", R"(\(ca)"},
    {"subset", R"(\(sb)"}, {"supset", R"(\(sp)"}, {"!subset", R"(\(ib)"}, {"!supset", R"(\(ip)"},
    {"incl", R"(\[u2291])", R"(type relation \(ib)"},
    {"oppA", R"(\(fa)"}, {"oppE", R"(\(te)"}, {"not", R"(\(no)"},
    {"andsign", R"(\(AN)"}, {"orsign", R"(\(OR)"}, {"thf", R"(\(tf)"},
    // Operators
    {"ciplus", R"(\(c+)"}, {"oplus", R"(\(c+)"}, {"citimes", R"(\(c*)"}, {"otimes", R"(\(c*)"},
    {"star", R"(\(**)"}, {"bigstar", R"(\[u2605])", R"(size +4 \(**)"}, {"bullet", R"(\(bu)"},
    // Relations
    {"wig", R"(\(ap)"}, {"=wig", R"(\(=~)"}, {"prop", R"(\(pt)"}, {"ppd", R"(\(pp)"},
    {"-wig", R"(\[u2243])", R"({\(mi accent \(ap})"},
    {"<wig", R"(\[u2272])", R"({< uaccent \(ap})"},
    {">wig", R"(\[u2273])", R"({> uaccent \(ap})"},
    {"=dot", R"(\[u2250])", "{= dot}"},
    {"=del", R"(\[u225C])", R"({= accent size -3 \(*D})"},
    {"|<", R"(\[u226E])", R"(type relation "\o'<|'")"},
    {"|>", R"(\[u226F])", R"(type relation "\o'>|'")"},
    {"<->", R"(\(<>)"}, {"<=>", R"(\(hA)"},
    {"||", R"(\[u2016])", R"(|\&|)"},
    // Others
    {"langle", R"(\(la)"}, {"rangle", R"(\(ra)"}, {"ang", R"(\(/_)"},
    {"rang", R"(\[u221F])", R"(font H L)"},
    {"3dot", R"(\[u22EE])", R"(roman "\v'-.6m'\z.\v'.3m'\z.\v'.3m'.")"},
    {"hbar", R"(\(-h)"}, {"angstrom", R"(\(oA)"}, {"scrL", R"(\[u2112])", "L"},
    {"quarter", R"(\(14)"}, {"3quarter", R"(\(34)"}, {"degree", R"(\(de)"},
    {"square", R"(\(sq)"}, {"circle", R"(\(ci)"}, {"blot", R"(\[u25A0])", R"(\(bu)"},
};
// clang-format on
constexpr NameTable kSignTable(kSigns);

// Whether a path, in any folder, is that file.
// Some systems had one for each typesetter, such as cateqnchar.
bool is_eqnchar(std::string_view path) {
  const std::string_view file = tail(path, path.rfind('/') + 1);
  return file == "eqnchar" || file == "cateqnchar" || file == "apseqnchar";
}

// Whose definitions an output takes: those of `ndefine`, of `tdefine`, or the better of the two.
enum class Devices : uint8_t { Typewriter, Typesetter, Either };

bool knows_characters(const Context& context) {
  return preprocesses(context) || context.repairs("equation-characters");
}

// `back` lays one character over another, and `special` hands the drawing to a macro.
bool draws_with_keywords(std::string_view body) {
  for (const std::string_view keyword : {"back ", "special "}) {
    for (size_t at = 0; (at = body.find(keyword, at)) != std::string_view::npos; ++at) {
      if (at == 0 || !is_alnum(body[at - 1])) return true;
    }
  }
  return false;
}

Devices devices_of(const Context& context, Dialect dialect) {
  switch (context.options.format) {
    case Format::Troff: return Devices::Typesetter;
    case Format::Ascii:
    case Format::Nroff: return Devices::Typewriter;
    default: break;
  }
  return dialect == Dialect::Whole && knows_characters(context) ? Devices::Either
                                                                : Devices::Typewriter;
}

// The body of a `tdefine`, if an output of characters can show it. A picture that is drawn with
// motions gives the sign that eqnchar has under its name, or nothing.
std::optional<std::string_view> shown_form(Arena& arena, std::string_view name,
                                           std::string_view body) {
  if (!print(arena, body).is_partial && !draws_with_keywords(body)) return body;
  const NamedSign* sign = kSignTable.find(name);
  return sign == nullptr ? std::nullopt : std::optional(sign->text);
}

// Makes the definitions of the file eqnchar, if the path is that. No file is read.
bool include_eqnchar(Context& context, DocumentState& state, std::string_view path) {
  if (!is_eqnchar(path) || !knows_characters(context)) return false;
  const bool for_troff = context.options.format == Format::Troff;
  for (const NamedSign& sign : kSigns) {
    DefinedWord& definition = state.definitions[sign.name];
    definition.body = for_troff && !sign.for_troff.empty() ? sign.for_troff : sign.text;
    definition.defined = true;
    definition.takes_arguments = false;
  }
  return true;
}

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

// Carries out one statement. `set`, `space` and `include` are English words too, so unless their
// arguments follow, run() reads nothing and returns false.
class StatementReader {
 public:
  StatementReader(ParseState& parse, Lexer& lexer, const Token& keyword)
      : parse_(parse), state_(parse.state), lexer_(lexer), keyword_(keyword) {}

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
    parse_.report(msg::kEmptyRequest, keyword_.position, {keyword});
  }

  void define() {
    const Keyword keyword = keyword_.keyword();
    const Devices devices = devices_of(parse_.context, parse_.dialect);
    if ((keyword == Keyword::NDefine && devices == Devices::Typesetter) ||
        (keyword == Keyword::TDefine && devices == Devices::Typewriter)) {
      return skip_definition();
    }
    const Token name = lexer_.next_verbatim();
    if (name.is(TokenKind::End)) return report_empty("define");
    std::optional<std::string_view> body = lexer_.next_delimited();
    DefinedWord& definition = state_.definitions[name.text];
    if (!body) {
      definition.defined = false;
      return parse_.report(msg::kEmptyRequest, name.position, {"define ", name.text});
    }
    if (parse_.dialect == Dialect::Whole) {
      const bool for_troff = devices == Devices::Typesetter;
      body = with_single_backslashes(parse_.context.arena, *body,
                                     for_troff ? "f([sNozhvud|^&e-0*n" : "f([sNozhvud|^&e-0");
    }
    if (keyword == Keyword::NDefine && definition.is_typeset && definition.defined) return;
    if (keyword == Keyword::TDefine && devices == Devices::Either) {
      body = shown_form(parse_.context.arena, name.text, *body);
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
    if (DefinedWord* definition = state_.definitions.find(name.text)) definition->defined = false;
  }

  void if_defined() {
    const std::string_view name = lexer_.next_verbatim().text;
    const std::optional<std::string_view> body = lexer_.next_delimited();
    if (!body) return report_empty("ifdef");
    const DefinedWord* definition = state_.definitions.find(name);
    const bool is_device = !name.empty() && name == device_name(parse_.context.options.format);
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
    const bool unknown_to_mandoc = is_signed(size.text) && parse_.dialect == Dialect::Mandoc;
    if (!points || unknown_to_mandoc) {
      return parse_.report(msg::kNotNumeric, keyword_.position, {"gsize"});
    }
    Globals& globals = state_.globals;
    if (!is_signed(size.text)) globals.size = *points;
    const int change = is_signed(size.text) ? globals.size_change + *points : 0;
    globals.size_change = std::clamp(change, -kLargestNumber, kLargestNumber);
  }

  void set_font(std::string_view& font) {
    const Token name = lexer_.next();
    if (name.is(TokenKind::End)) return report_empty(keyword_.text);
    if (parse_.dialect == Dialect::Whole) font = name.text;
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
        &parse_.context.arena.make<Parameter>(name, value, state_.globals.settings);
    return true;
  }

  bool set_space() {
    const Token amount = lexer_.next();
    const std::optional<int> value = parse_integer(amount.text);
    if (!value) return lexer_.put_back(amount), false;
    Equation& equation = parse_.equation;
    (*value < 0 ? equation.space_after : equation.space_before) = std::abs(*value);
    return true;
  }

  bool include() {
    const std::string_view rest = lexer_.look_ahead();
    if (!rest.starts_with('"') && !is_eqnchar(rest.substr(0, rest.find_first_of(" \t\n")))) {
      return false;
    }
    const std::string_view path = lexer_.next_verbatim().text;
    if (!include_eqnchar(parse_.context, state_, path)) {
      parse_.check_failed(msg::kEquationInclude, keyword_.position, {path});
    }
    return true;
  }

  ParseState& parse_;
  DocumentState& state_;
  Lexer& lexer_;
  const Token& keyword_;
};

}  // namespace

Token next_formula_token(ParseState& parse, Lexer& lexer) {
  for (;;) {
    Token token = lexer.next();
    if (token.keyword() < Keyword::Define) return token;
    if (StatementReader(parse, lexer, token).run()) continue;
    token.word = nullptr;
    return token;
  }
}

std::optional<int> parse_integer(std::string_view text) {
  const std::string_view digits = tail(text, is_signed(text) ? 1 : 0);
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) return std::nullopt;
  return std::clamp(leading_integer(text), -kLargestNumber, kLargestNumber);
}

bool Parser::include(std::string_view path) {
  return is_eqnchar(path) && include_eqnchar(context_, state(), path);
}

}  // namespace eqd::eqn
