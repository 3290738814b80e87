// Blocks that can start and end in the middle of a line, and all closing macros.
#include "mdoc/messages.h"
#include "mdoc/parse/parser.h"

namespace eqd::mdoc {

// They stand in the Block, before its opening bracket. Returns the other tokens.
Tokens Parser::add_opening_delimiters(Tokens tokens) {
  for (; !tokens.empty() && tokens.front().delimiter == Delimiter::Opening;
       tokens = tokens.subspan(1)) {
    words_.add(tokens.front(), {});
  }
  return tokens;
}

Call Parser::build_enclosure(Call call, const Syntax& syntax) {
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
Call Parser::build_opener(Call call, const Syntax& syntax) {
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
Call Parser::build_closer(Call call, const Grammar& grammar) {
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
void Parser::build_lone_closer(Call call, Macro opener) {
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
