#include <cstdint>
#include <optional>

#include "eqn/mandoc/dialect.h"

namespace eqd::eqn {
namespace {

// Of the operators that follow an operand, from the loosest to the tightest.
enum class MandocBinding : uint8_t { Over, Script, Accent };

// How tightly a keyword that follows an operand binds; nothing for any other.
constexpr std::optional<MandocBinding> mandoc_binding(Keyword keyword) {
  switch (keyword) {
    case Keyword::Over: return MandocBinding::Over;
    case Keyword::From:
    case Keyword::To:
    case Keyword::Sub:
    case Keyword::Sup: return MandocBinding::Script;
    case Keyword::Accent: return MandocBinding::Accent;
    default: return std::nullopt;
  }
}

constexpr bool is_limit(Keyword keyword) {
  return keyword == Keyword::From || keyword == Keyword::To;
}

// A word is one operand only after its operator: `a+b over c+d` is `a + {b over {c+d}}`.
// Appends all parts of a word but the last, and returns that; any other box is its own last part.
Box& spread_word(Box& box, ItemAppender& items) {
  return is_word(box) ? items.append_all_but_last(box.body) : box;
}

// Gives an equation the shape that mandoc 1.14.6 prints, by precedence climbing. From the
// loosest to the tightest, which is not the order of mandoc's manual:
//
//   over                              groups to the left
//   from, to, sub, sup                group to the right
//   sqrt, fonts, size, pile, matrix   `sqrt x sup 2` is the square of a root
//   hat, dot and the other accents
//
// Four odd rules come on top of that. Each is explained at the function that holds it:
// takes_limits(), is_whole_without_accents(), operand_after() and spread_word().
//
// Beyond what tree.h promises, the columns of a Matrix may be boxes of any kind.
class MandocGrammar {
 public:
  MandocGrammar(ParseState& parse, Lexer& lexer)
      : parse_(parse), lexer_(lexer), tokens_(parse, lexer) {}

  Box& read_equation() {
    Box& root = parse_.make(Kind::Row, parse_.equation.position);
    read_items(root, {});
    if (!tokens_.is_cut_off()) return root;

    // Past the limit on depth, the words that remain are kept and their structure is not.
    root.count = 0;
    ItemAppender items(root);
    items.append_all(root.body);
    for (Token token; !(token = next_formula_token(parse_, lexer_)).is(TokenKind::End);) {
      if (token.is_operand()) items.append(spread_word(text(token, {}), items));
    }
    return root;
  }

 private:
  // What surrounds the text that is being read. It is handed down by value.
  struct Scope {
    uint32_t depth = 1;  // of the boxes above
    Font font = Font::Roman;
    bool has_font = false;
    bool in_compound = false;  // anywhere inside a script, a root or a fraction
    Enclosure enclosure{};

    Scope deeper() const { return {depth + 1, font, has_font, in_compound, enclosure}; }
  };

  // How a phrase ends, which decides what an accent or a limit after it belongs to.
  enum class Ending : uint8_t {
    Word,
    Brace,     // it is a list, and `}` has ended it
    Group,     // likewise with `right`; or a font, size, pile or matrix that ends with its list
    Open,      // a list that was cut short, or limits
    Compound,  // a script, a fraction, or a root whose operand is Open
  };

  // An operand, with the operators that have been applied to it so far.
  struct Phrase {
    Box* box;
    Ending ending = Ending::Word;
  };

  const Token& peek(Scope scope) { return tokens_.peek(scope.enclosure); }
  Box& make(Kind kind, Position position, Scope scope) const {
    Box& box = parse_.make(kind, position);
    box.font = scope.font;
    box.sets_font = scope.has_font;
    return box;
  }

  // Passes the next token, and makes the box that it stands for.
  Box& take_as(Kind kind, Scope scope) {
    Box& box = make(kind, peek(scope).position, scope);
    tokens_.skip();
    return box;
  }

  // Ends the formula if a box of that depth would make it too deep.
  void check_depth(size_t depth, Scope scope) {
    if (scope.depth + depth + kDepthMargin <= parse_.context.limits.nesting) return;
    if (tokens_.is_cut_off()) return;
    parse_.context.diagnostics.report_limit(Limit::Nesting, peek(scope).position);
    tokens_.cut_off();
  }

  // A limit belongs to the innermost script, fraction or root that it stands in, and ends whatever
  // is open inside that, even braces. Only outside all of those is it an operator like `sub`.
  //   a sub b sub c from d    is   a sub {{b sub c} from d}
  //   sqrt {a from b}         is   {sqrt {a}} from b, and a stray brace
  static bool takes_limits(Phrase phrase, Scope scope) {
    return phrase.ending == Ending::Compound || !scope.in_compound;
  }

  // Applies the operators that follow `left` and bind at least as tightly as `binding`. It leaves
  // `stop` to the caller.
  Phrase extend(Phrase left, MandocBinding binding, Scope scope, Keyword stop = Keyword::None) {
    for (;;) {
      check_depth(left.box->depth, scope);
      const Keyword keyword = peek(scope).keyword();
      const std::optional<MandocBinding> next = mandoc_binding(keyword);
      if (!next || keyword == stop) return left;
      if (is_limit(keyword)) {
        const bool binds = *next >= binding || left.ending == Ending::Compound;
        if (!binds || !takes_limits(left, scope)) return left;
        left = scripts(*left.box, Kind::Limits, scope);
      } else if (*next < binding) {
        return left;
      } else if (*next == MandocBinding::Script) {
        left = scripts(*left.box, Kind::Scripts, scope);
      } else {
        left =
            *next == MandocBinding::Over ? fraction(*left.box, scope) : accented(*left.box, scope);
      }
    }
  }

  // The next operand of a fraction, a script or a limit. Operators that come in its place go on
  // the operand before, and it is then still due: `x sub hat y` is `x hat sub y`.
  Phrase operand_after(Box*& previous, Scope scope, Keyword stop = Keyword::None) {
    const Phrase before = extend({previous}, MandocBinding::Script, scope, stop);
    previous = before.box;
    if (at_operand(scope)) return extend(primary(scope), MandocBinding::Script, scope, stop);
    return {&parse_.make(Kind::Missing, previous->position), before.ending};
  }

  Phrase accented(Box& base, Scope scope) {
    const KnownWord& word = *peek(scope).word;
    Box& box = take_as(Kind::Accented, scope);
    box.accent = word.accent;
    box.text = word.text;
    box.font = Font::Roman;
    box.sets_font = true;
    box.type = base.type;
    box.body = adopt(box, base);
    return {&box};
  }

  Phrase fraction(Box& numerator, Scope scope) {
    Box& box = take_as(Kind::Fraction, scope);
    Scope inside = scope.deeper();
    inside.in_compound = true;
    box.type = Type::Inner;
    box.upper = &numerator;
    box.lower = adopt(box, *operand_after(box.upper, inside).box);
    adopt(box, *box.upper);
    return {&box, Ending::Compound};
  }

  // Scripts or Limits, with one operand or both.
  Phrase scripts(Box& base, Kind kind, Scope scope) {
    const Keyword keyword = peek(scope).keyword();
    Box& box = take_as(kind, scope);
    Scope inside = scope.deeper();
    if (kind == Kind::Scripts) inside.in_compound = true;
    box.body = &base;
    if (keyword == Keyword::Sub || keyword == Keyword::From) {
      lower_and_upper(box, inside);
    } else {
      box.upper = operand_after(box.body, inside).box;
    }
    for (Box* operand : {box.body, box.lower, box.upper}) {
      if (operand != nullptr) adopt(box, *operand);
    }
    box.type = box.body->type;
    return {&box, kind == Kind::Scripts ? Ending::Compound : Ending::Open};
  }

  // A `sup` after a subscript belongs to the same base, as does a `to` after a lower limit. If it
  // comes too early, both operands follow it: `x sub sup a b` is `x sub a sup b`.
  void lower_and_upper(Box& box, Scope scope) {
    const Keyword upper = box.is(Kind::Scripts) ? Keyword::Sup : Keyword::To;
    const Phrase lower = operand_after(box.body, scope, upper);
    box.lower = lower.box;
    if (peek(scope).keyword() != upper) return;
    if (upper == Keyword::To && !takes_limits(lower, scope)) return;
    tokens_.skip();
    if (box.lower->is(Kind::Missing)) box.lower = operand_after(box.body, scope).box;
    box.upper = operand_after(box.lower, scope).box;
  }

  bool at_operator(Scope scope) { return mandoc_binding(peek(scope).keyword()).has_value(); }

  bool at_operand(Scope scope) {
    const Token& token = peek(scope);
    return !token.is(TokenKind::End) && !token.is(TokenKind::Close) && !at_operator(scope) &&
           token.keyword() != Keyword::Above && token.keyword() != Keyword::Right;
  }

  Phrase primary(Scope scope) {
    const Token& token = peek(scope);
    if (token.is(TokenKind::Open)) return braces(scope);
    switch (token.keyword()) {
      case Keyword::Left: return fenced(scope);
      case Keyword::Sqrt: return prefixed(take_as(Kind::Root, scope), scope);
      case Keyword::FontChange:
      case Keyword::Size: return styled(scope);
      case Keyword::Pile: return pile(scope);
      case Keyword::Matrix: return matrix(scope);
      default: break;
    }
    Box& word = text(token, scope);
    tokens_.skip();
    return {&word};
  }

  // A word is split into atoms only to give each its font, so not where a font has been chosen.
  Box& text(const Token& token, Scope scope) {
    AtomMaker atoms(parse_, {scope.font, scope.has_font}, token.position);
    if (token.word != nullptr) return atoms.known_word(*token.word);
    if (token.is(TokenKind::Quoted) || scope.has_font) {
      return atoms.quoted(on_one_line(parse_.context.arena, token.text));
    }
    Box& word = make(Kind::Row, token.position, scope);
    word.grouping = Grouping::Word;
    split_as_mandoc(parse_, token, word);
    return word.count == 1 ? *word.body : word;
  }

  // What an operator with nothing before it works on.
  Box& empty_operand(Scope scope) {
    const Token& keyword = peek(scope);
    parse_.report(msg::kMissingBox, keyword.position, {keyword.text});
    Box& empty = make(Kind::Atom, keyword.position, scope);
    empty.form = Form::Quoted;
    return empty;
  }

  // An accent after a list goes outside the font, size, pile or matrix that the list is given to.
  //   bold x hat    is   bold {x hat}
  //   bold {x} hat  is   {bold {x}} hat
  static bool is_whole_without_accents(Kind prefix, Ending operand) {
    if (prefix == Kind::Root) return false;
    const bool is_style = prefix == Kind::Font || prefix == Kind::Size;
    return operand == Ending::Brace || (operand == Ending::Group && is_style);
  }

  // The ending is that of the prefix and its operand together.
  Phrase prefix_operand(Kind prefix, Scope scope) {
    check_depth(0, scope);
    if (!at_operand(scope) && !at_operator(scope)) {
      return {&parse_.make(Kind::Missing, peek(scope).position)};
    }
    const Phrase first = at_operator(scope) ? Phrase{&empty_operand(scope)} : primary(scope);
    if (is_whole_without_accents(prefix, first.ending)) return {first.box, Ending::Group};
    const Phrase operand = extend(first, MandocBinding::Accent, scope);
    if (operand.ending != Ending::Open) return {operand.box};
    return {operand.box, prefix == Kind::Root ? Ending::Compound : Ending::Open};
  }

  // Gives a Root, Font or Size its body.
  Phrase prefixed(Box& box, Scope scope) {
    Scope inside = scope.deeper();
    inside.font = box.font;
    inside.has_font = box.sets_font;
    if (box.is(Kind::Root)) inside.in_compound = true;
    const Phrase operand = prefix_operand(box.kind, inside);
    box.body = adopt(box, *operand.box);
    if (!box.is(Kind::Root)) box.type = box.body->type;
    return {&box, operand.ending};
  }

  Phrase styled(Scope scope) {
    const KnownWord& word = *peek(scope).word;
    Box& box = take_as(word.keyword == Keyword::Size ? Kind::Size : Kind::Font, scope);
    if (box.is(Kind::Size)) {
      box.amount = parse_integer(tokens_.argument()).value_or(0);
    } else {
      box.font_change = word.font_change;
      box.font = box.font_change == FontChange::Fat
                     ? Font::Bold
                     : changed_font({}, {}, box.font_change, "").font;
      box.sets_font = true;
    }
    return prefixed(box, scope);
  }

  // The first row is any operand, and each `above` starts a list. So in `pile {a above b}`, the
  // opening brace is the first row's and the closing one the last row's.
  Phrase pile(Scope scope) {
    const Alignment alignment = peek(scope).word->alignment;
    Box& box = take_as(Kind::Pile, scope);
    box.alignment = alignment;
    Scope inside = scope.deeper();
    inside.enclosure.pile = true;
    ItemAppender rows(box);
    Phrase row = prefix_operand(Kind::Pile, inside);
    if (!row.box->is(Kind::Missing)) rows.append(*row.box);
    while (row.ending != Ending::Group && peek(inside).keyword() == Keyword::Above) {
      row = braces(inside);
      rows.append(*row.box);
      if (row.ending == Ending::Brace) row.ending = Ending::Group;
    }
    return {&box, row.ending};
  }

  // Whatever the list after `matrix` holds are its columns.
  Phrase matrix(Scope scope) {
    Box& box = take_as(Kind::Matrix, scope);
    const Phrase operand = prefix_operand(Kind::Matrix, scope.deeper());
    ItemAppender columns(box);
    if (operand.box->is(Kind::Row)) {
      box.grouping = Grouping::Braces;
      columns.append_all(operand.box->body);
    } else if (!operand.box->is(Kind::Missing)) {
      columns.append(*operand.box);
    }
    return {&box, operand.ending};
  }

  // The list after `{` or `above`.
  Phrase braces(Scope scope) {
    Box& row = take_as(Kind::Row, scope);
    row.grouping = Grouping::Braces;
    Scope inside = scope.deeper();
    inside.enclosure.list = true;
    read_items(row, inside);
    if (!peek(inside).is(TokenKind::Close)) return {&row, Ending::Open};
    tokens_.skip();
    return {&row, Ending::Brace};
  }

  Phrase fenced(Scope scope) {
    Box& box = take_as(Kind::Fenced, scope);
    box.type = Type::Inner;
    Extras& fences = parse_.extras_of(box);
    fences.left = &AtomMaker(parse_, {}, box.position).fence(tokens_.argument(), Type::Opening);
    Scope inside = scope.deeper();
    inside.enclosure.list = inside.enclosure.fence = true;
    read_items(box, inside);
    const Token end = peek(inside);
    if (!end.is(TokenKind::Close) && end.keyword() != Keyword::Right) return {&box, Ending::Open};
    tokens_.skip();
    if (end.is(TokenKind::Close)) return {&box, Ending::Brace};
    if (const std::optional<std::string_view> bracket = tokens_.read_argument(end)) {
      fences.right = &AtomMaker(parse_, {}, end.position).fence(*bracket, Type::Closing);
    }
    return {&box, Ending::Group};
  }

  // Reads up to the first word that ends this list or one around it.
  void read_items(Box& list, Scope scope) {
    check_depth(0, scope);
    ItemAppender items(list);
    if (at_operator(scope))
      items.append(*extend({&empty_operand(scope)}, MandocBinding::Over, scope).box);
    while (at_operand(scope)) {
      const Phrase first = primary(scope);
      const Phrase last{&spread_word(*first.box, items), first.ending};
      items.append(*extend(last, MandocBinding::Over, scope).box);
    }
    settle_types(list);
  }

  ParseState& parse_;
  Lexer& lexer_;
  MandocTokens tokens_;
};

}  // namespace

Box& read_as_mandoc(ParseState& parse, Lexer& lexer) {
  return MandocGrammar(parse, lexer).read_equation();
}

}  // namespace eqd::eqn
