// The operators that follow an operand, in mandoc's dialect.

#include "eqn/mandoc/grammar.h"

namespace eqd::eqn {
namespace {

// A word adds this much below the deepest open box, and an operator as much above.
constexpr size_t kDepthMargin = 6;

constexpr bool is_limit(Keyword keyword) {
  return keyword == Keyword::From || keyword == Keyword::To;
}

}  // namespace

Box& MandocGrammar::make(Kind kind, Position position, Scope scope) const {
  Box& box = reading_.make(kind, position);
  box.font = scope.font;
  box.sets_font = scope.has_font;
  return box;
}

// Passes the next token, and makes the box that it stands for.
Box& MandocGrammar::take_as(Kind kind, Scope scope) {
  Box& box = make(kind, peek(scope).position, scope);
  tokens_.skip();
  return box;
}

// Ends the formula if a box of that depth would make it too deep.
void MandocGrammar::check_depth(size_t depth, Scope scope) {
  if (scope.depth + depth + kDepthMargin <= reading_.context.limits.nesting) return;
  if (tokens_.is_cut_off()) return;
  reading_.context.diagnostics.report_limit(Limit::Nesting, peek(scope).position);
  tokens_.cut_off();
}

// A limit belongs to the innermost script, fraction or root that it stands in, and ends whatever
// is open inside that, even braces. Only outside all of those is it an operator like `sub`.
//   a sub b sub c from d    is   a sub {{b sub c} from d}
//   sqrt {a from b}         is   {sqrt {a}} from b, and a stray brace
bool MandocGrammar::takes_limits(Phrase phrase, Scope scope) {
  return phrase.ending == Ending::Compound || !scope.in_compound;
}

// Applies the operators that follow `left` and bind at least as tightly as `binding`. It leaves
// `stop` to the caller.
MandocGrammar::Phrase MandocGrammar::extend(Phrase left, Binding binding, Scope scope,
                                            Keyword stop) {
  for (;;) {
    check_depth(left.box->depth, scope);
    const Keyword keyword = peek(scope).keyword();
    const std::optional<Binding> next = mandoc_binding(keyword);
    if (!next || keyword == stop) return left;
    if (is_limit(keyword)) {
      const bool binds = *next >= binding || left.ending == Ending::Compound;
      if (!binds || !takes_limits(left, scope)) return left;
      left = scripts(*left.box, Kind::Limits, scope);
    } else if (*next < binding) {
      return left;
    } else if (*next == Binding::Script) {
      left = scripts(*left.box, Kind::Scripts, scope);
    } else {
      left = *next == Binding::Over ? fraction(*left.box, scope) : accented(*left.box, scope);
    }
  }
}

// The next operand of a fraction, a script or a limit. Operators that come in its place go on
// the operand before, and it is then still due: `x sub hat y` is `x hat sub y`.
MandocGrammar::Phrase MandocGrammar::operand_after(Box*& previous, Scope scope, Keyword stop) {
  const Phrase before = extend({previous}, Binding::Script, scope, stop);
  previous = before.box;
  if (at_operand(scope)) return extend(primary(scope), Binding::Script, scope, stop);
  return {&reading_.make(Kind::Missing, previous->position), before.ending};
}

MandocGrammar::Phrase MandocGrammar::accented(Box& base, Scope scope) {
  const Word& word = *peek(scope).word;
  Box& box = take_as(Kind::Accented, scope);
  box.accent = word.accent;
  box.text = word.text;
  box.font = Font::Roman;
  box.sets_font = true;
  box.type = base.type;
  box.body = adopt(box, base);
  return {&box};
}

MandocGrammar::Phrase MandocGrammar::fraction(Box& numerator, Scope scope) {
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
MandocGrammar::Phrase MandocGrammar::scripts(Box& base, Kind kind, Scope scope) {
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
void MandocGrammar::lower_and_upper(Box& box, Scope scope) {
  const Keyword upper = box.is(Kind::Scripts) ? Keyword::Sup : Keyword::To;
  const Phrase lower = operand_after(box.body, scope, upper);
  box.lower = lower.box;
  if (peek(scope).keyword() != upper) return;
  if (upper == Keyword::To && !takes_limits(lower, scope)) return;
  tokens_.skip();
  if (box.lower->is(Kind::Missing)) box.lower = operand_after(box.body, scope).box;
  box.upper = operand_after(box.lower, scope).box;
}

}  // namespace eqd::eqn
