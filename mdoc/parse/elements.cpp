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

[[gnu::always_inline]] inline Node& Parser::add_element(Call call, const Syntax& syntax,
                                                        Tokens content, Attributes* attributes) {
  Node& element = tree_.open(NodeKind::Element, call.macro, call.position);
  element.attributes = attributes;
  words_.add(content, syntax);
  tree_.close();
  return element;
}

[[gnu::always_inline]] inline Parser::Placed Parser::place(Call call, const Grammar& grammar,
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

void Parser::add_further_elements(Call call, const Grammar& grammar, Tokens tokens,
                                  Attributes* attributes) {
  while (!tokens.empty()) {
    words_.add(take_lead(tokens, Lead::Any), grammar.syntax);
    if (!tokens.empty())
      add_element(call, grammar.syntax, take_content(tokens, grammar.arity), attributes);
  }
}

// Besides what place() does, a delimiter closes up only to a word of the same macro:
// ".Em , a" and ".Em a (" keep their spaces, and so does the full stop of ".Em .".
Call Parser::build_markup(Call call, const Grammar& grammar) {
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

Call Parser::build_arguments(Call call, const Grammar& grammar) {
  const bool takes_punctuation = tree_.starts_line;
  Attributes* attributes = read_attributes(call.macro);
  const auto [tokens, next] = segments_.read(grammar.syntax, QuotedNames::Call);
  const Node* element = place(call, grammar, tokens, attributes).element;
  if (element != nullptr) {
    if (grammar.form == Form::Spacing) words_.switch_spacing(element->first_child);
    if (takes_punctuation) place_punctuation_after(next);
  } else if (grammar.arity.if_empty == Arity::IfEmpty::Abandoned) {
    at_line_end({.kind = Ending::Kind::Abandoned, .call = call});
  } else {
    report_empty(call);
  }
  return next;
}

// With nothing else, the line's punctuation is the prefix.
Call Parser::build_prefix(Call call, const Grammar& grammar) {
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

}  // namespace eqd::mdoc
