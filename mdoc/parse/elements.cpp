// In-line macros: their Arity maps a segment to Elements and the Text around them.
#include <algorithm>

#include "mdoc/messages.h"
#include "mdoc/parse/parser.h"

namespace eqd::mdoc {
namespace {

using Lead = Arity::Lead;

bool leads(const Token& token, Lead lead) {
  switch (token.delimiter) {
    case Delimiter::None: return false;
    case Delimiter::Opening: return lead >= Lead::Opening;
    case Delimiter::Middle: return lead >= Lead::OpeningOrMiddle;
    case Delimiter::Closing: return lead == Lead::Any;
  }
  return false;
}

Tokens take(Tokens& tokens, size_t count) {
  const Tokens taken = tokens.first(count);
  tokens = tokens.subspan(count);
  return taken;
}

Tokens take_lead(Tokens& tokens, Lead lead) {
  size_t count = 0;
  while (count < tokens.size() && leads(tokens[count], lead)) ++count;
  return take(tokens, count);
}

// What one Element holds.
Tokens take_content(Tokens& tokens, const Arity& arity) {
  const size_t most = std::min<size_t>(tokens.size(), arity.most);
  if (arity.content == Arity::Content::Anything) return take(tokens, most);
  size_t count = 0;
  while (count < most && tokens[count].is_word()) ++count;
  return take(tokens, count);
}

// Whether a macro has words, a default for them, or a closing delimiter that stands in for them.
// .An without a name is only a switch.
bool prints_something(const Node* element, Tokens tokens) {
  if (element == nullptr) return false;
  if (!element->is(Macro::An)) return true;
  take_lead(tokens, Lead::OpeningOrMiddle);
  return !tokens.empty();
}

}  // namespace

// What a segment has become.
struct Parser::Placed {
  Node* first_text = nullptr;  // of the delimiters that lead
  Node* element = nullptr;     // the first; null if the macro is left out
};

[[gnu::always_inline]] inline Node& Parser::add_element(MacroUse call, const Syntax& syntax,
                                                        Tokens content, Attributes* attributes) {
  Node& element = tree_.open(NodeKind::Element, call.macro, call.position);
  element.attributes = attributes;
  words_.add(content, syntax);
  tree_.close();
  return element;
}

[[gnu::always_inline]] inline Parser::Placed Parser::place(MacroUse call,
                                                           const MacroGrammar& grammar,
                                                           Tokens tokens, Attributes* attributes) {
  const Arity& arity = grammar.arity;
  Placed placed;
  for (const Token& delimiter : take_lead(tokens, arity.lead)) {
    Node& text = words_.add(delimiter, grammar.syntax);
    if (placed.first_text == nullptr) placed.first_text = &text;
  }
  const Tokens content = take_content(tokens, arity);
  if (content.empty() && arity.if_empty != Arity::IfEmpty::Stands) return placed;
  placed.element = &add_element(call, grammar.syntax, content, attributes);
  if (tokens.empty()) return placed;
  const bool marks_rest = arity.rest == Arity::Rest::Elements ||
                          (arity.rest == Arity::Rest::ElementsUnlessDefault && !content.empty());
  if (marks_rest) {
    add_further_elements(call, grammar, tokens, attributes);
  } else {
    words_.add(tokens, grammar.syntax);
  }
  return placed;
}

void Parser::add_further_elements(MacroUse call, const MacroGrammar& grammar, Tokens tokens,
                                  Attributes* attributes) {
  while (!tokens.empty()) {
    words_.add(take_lead(tokens, Lead::Any), grammar.syntax);
    if (!tokens.empty())
      add_element(call, grammar.syntax, take_content(tokens, grammar.arity), attributes);
  }
}

// Besides what place() does, a delimiter closes up only to a word of the same macro:
// ".Em , a" and ".Em a (" keep their spaces, and so does the full stop of ".Em .".
MacroUse Parser::build_markup(MacroUse call, const MacroGrammar& grammar) {
  const bool takes_punctuation = tree_.starts_line;
  Attributes* attributes = call.macro == Macro::An ? read_attributes(call.macro) : nullptr;
  const auto [tokens, next] = segments_.read(grammar.syntax, QuotedNames::Call);
  const auto [first_text, element] = place(call, grammar, tokens, attributes);

  if (first_text != nullptr) first_text->flags.closing_delimiter = false;
  if (element == nullptr) report_empty(call);
  if (!next && tokenizer_.at_end()) {
    if (tokens.empty() || tokens.back().delimiter != Delimiter::Opening) return {};
    Node* last = &tree_.last();
    if (last == element && last->first_child == nullptr) last = last->previous;
    last->flags.opening_delimiter = false;
    return {};
  }
  if (!next && !prints_something(element, tokens)) {
    punctuation_ = Punctuation::StandsApart;
  } else if (!next && takes_punctuation && element->is(Macro::Lk)) {
    add_punctuation_to(*element);  // a link puts it after its address
  }
  if (takes_punctuation) place_punctuation_after(next);
  return next;
}

MacroUse Parser::build_arguments(MacroUse call, const MacroGrammar& grammar) {
  const bool takes_punctuation = tree_.starts_line;
  Attributes* attributes = read_attributes(call.macro);
  const auto [tokens, next] = segments_.read(grammar.syntax, QuotedNames::Call);
  const Node* element = place(call, grammar, tokens, attributes).element;
  if (element != nullptr) {
    if (grammar.form == SegmentForm::Spacing) words_.switch_spacing(element->first_child);
    if (takes_punctuation) place_punctuation_after(next);
  } else if (grammar.arity.if_empty == Arity::IfEmpty::Abandoned) {
    at_line_end({.kind = Ending::Kind::Abandoned, .call = call});
  } else {
    report_empty(call);
  }
  return next;
}

// With nothing else, the line's punctuation is the prefix.
MacroUse Parser::build_prefix(MacroUse call, const MacroGrammar& grammar) {
  const bool takes_punctuation = tree_.starts_line;
  const auto [tokens, next] = segments_.read(grammar.syntax, QuotedNames::Call);
  Node& element = *place(call, grammar, tokens, nullptr).element;
  if (!next && tokens.size() <= 1) {
    std::string_view last = tokenizer_.line().rest();
    if (last.empty()) last = tokens.empty() ? "at eol" : tokens.front().text;
    context_.report(msg::kLonePrefix, call.position, {"Pf ", last});
  }
  if (tokens.empty()) add_punctuation_to(element);
  if (takes_punctuation) place_punctuation_after(next);
  return next;
}

// The Element is the last node.
void Parser::add_punctuation_to(Node& element) {
  add_punctuation();
  while (Node* text = element.next) {
    unlink(*text);
    append_child(element, *text);
  }
}

// Blocks that can start and end in the middle of a line, and all closing macros.

// They stand in the Block, before its opening bracket. Returns the other tokens.
Tokens Parser::add_opening_delimiters(Tokens tokens) {
  for (; !tokens.empty() && tokens.front().delimiter == Delimiter::Opening;
       tokens = tokens.subspan(1)) {
    words_.add(tokens.front(), {});
  }
  return tokens;
}

MacroUse Parser::build_enclosure(MacroUse call, const Syntax& syntax) {
  if (!tree_.may_nest(call.position)) return add_without_block();
  const bool takes_punctuation = tree_.starts_line;
  const IntervalId block = intervals_.begin(call, Until::LineEnd, read_attributes(call.macro));
  at_line_end({Ending::Kind::Enclosure, takes_punctuation, block});
  const Segment segment = segments_.read(syntax, QuotedNames::AreWords);
  intervals_.add_empty_head(call.position);
  const Tokens content = add_opening_delimiters(segment.tokens);
  intervals_.begin_body(call.position);
  words_.add(content, syntax);
  return segment.next;
}

void Parser::end_enclosure(const Ending& ending) {
  const Node& body = intervals_.end_at_line_end(ending.interval);
  if (is_end_marker(tree_.current())) return intervals_.leave();
  if (ending.takes_punctuation) add_punctuation();
  intervals_.leave();
  // ".Op a Ns" joins the closing bracket, and not the "a", to what follows.
  if (Node* last = body.last_child; last != nullptr && last->is(Macro::Ns)) {
    unlink(*last);
    append_child(tree_.current(), *last);
  }
  intervals_.close_lingering();
}

// The Head of .Eo holds its opening bracket; the others are empty.
MacroUse Parser::build_opener(MacroUse call, const Syntax& syntax) {
  if (!tree_.may_nest(call.position)) return add_without_block();
  if (tree_.starts_line) place_punctuation_here();
  intervals_.begin(call, Until::Closer);
  const Segment segment = segments_.read(syntax, QuotedNames::AreWords);
  Tokens content = add_opening_delimiters(segment.tokens);
  const size_t brackets = call.macro == Macro::Eo && !content.empty() ? 1 : 0;
  intervals_.open_part(NodeKind::Head, call.position);
  words_.add(content.first(brackets), syntax);
  tree_.close();
  intervals_.begin_body(call.position);
  words_.add(content.subspan(brackets), syntax);
  return segment.next;
}

// The rest of the line follows the block, but is still inside any that only waited for it: in
// ".It Xo", ".Xc b" the "b" is part of the Head.
MacroUse Parser::build_closer(MacroUse call, const MacroGrammar& grammar) {
  if (!grammar.syntax.parsed) {
    build_lone_closer(call, grammar.opener);
    return {};
  }
  if (tree_.starts_line) place_punctuation_here();
  const std::optional<IntervalId> block = intervals_.find_running(grammar.opener);
  const bool has_bracket = call.macro == Macro::Ec;
  if (block) {
    intervals_.end_at_closer(*block, call.position);
  } else {
    context_.report(msg::kBlockNotOpen, call.position, {macro_name(call.macro)});
    if (has_bracket) tree_.add(NodeKind::Element, Macro::br, call.position);
  }
  auto [tokens, next] = segments_.read(grammar.syntax, QuotedNames::Call);
  if (block && has_bracket) {
    if (!is_end_marker(tree_.current())) intervals_.open_part(NodeKind::Tail, call.position);
    const size_t brackets = tokens.empty() ? 0 : 1;
    words_.add(tokens.first(brackets), grammar.syntax);
    tokens = tokens.subspan(brackets);
  }
  if (block) intervals_.leave();
  words_.add(tokens, grammar.syntax);
  if (intervals_.has_lingering()) at_line_end({Ending::Kind::Lingering});
  if (next) tree_.starts_line = false;
  return next;
}

// .Ed, .Ef, .Ek, .El and .Re have their line to themselves.
void Parser::build_lone_closer(MacroUse call, Macro opener) {
  if (call.macro == Macro::Ek) words_.end_keep();
  if (const std::optional<IntervalId> block = intervals_.find_running(opener)) {
    const Node& body = intervals_.end_at_closer(*block, call.position);
    intervals_.leave();
    intervals_.close_lingering();
    // A display's Body has the fill mode that was in force before it.
    if (call.macro == Macro::Ed) tree_.no_fill = body.flags.no_fill;
  } else {
    context_.report(msg::kBlockNotOpen, call.position, {macro_name(call.macro)});
  }
  if (tokenizer_.at_end()) return;
  context_.report(msg::kSkippedArguments, call.position,
                  {macro_name(call.macro), " ", tokenizer_.line().rest()});
}

}  // namespace eqd::mdoc
