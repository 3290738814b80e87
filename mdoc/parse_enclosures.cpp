// Blocks that can start and end in the middle of a line, and all closing macros.
#include "mdoc/messages.h"
#include "mdoc/parser.h"

namespace eqd::mdoc {
namespace {

using enum NodeKind;

// ".Op a Ns" joins the closing bracket, and not the "a", to what follows.
void move_out_trailing_no_space(Parser& parser, const Node& body) {
  Node* last = body.last_child;
  if (last == nullptr || !last->is(Macro::Ns)) return;
  unlink(*last);
  append_child(parser.tree.current(), *last);
}

// .Ed, .Ef, .Ek, .El and .Re.
void close_alone(Parser& parser, Call call, Node* ended) {
  const std::string_view rest = parser.arguments.line.rest();
  if (!rest.empty()) {
    parser.context.report(msg::kSkippedArguments, call.position,
                          {macro_name(call.macro), " ", rest});
  }
  if (ended == nullptr) return;
  parser.scopes.close_and_release(*ended);
  if (call.macro != Macro::Ed) return;
  const Node* body = ended->is(Block) ? ended->body() : ended->attributes->ended_body;
  parser.tree.no_fill = body->flags.no_fill;
}

Call add_words_after_closer(Parser& parser, Call call, const Node* ended) {
  // The first word after .Ec is the closing delimiter, and still belongs to the block.
  for (bool inside = call.macro == Macro::Ec;; inside = false) {
    if (!inside && ended != nullptr) parser.scopes.close(*ended);
    const Argument word = parser.next_argument(call.macro);
    if (!word) return {};
    if (const Call next = parser.call_in(word, call.macro)) return next;
    parser.add_word(word, call.macro);
  }
}

Node* ended_ancestor(const Node& node) {
  Node* outer = node.parent;
  while (outer != nullptr && !outer->flags.end_seen && !outer->flags.closed) {
    outer = outer->is(Cell) ? nullptr : outer->parent;
  }
  return outer;
}

// An outer block waits for `ended`. The rest of the line still goes into it, and may open
// yet another block for it to wait for.
void release_after_call(Parser& parser, Call call, Call next, Node& ended) {
  parser.run({next});
  Node* waiting = ended_ancestor(ended);
  if (waiting != nullptr && parser.scopes.must_wait(*waiting, {next.macro, call.position})) return;
  parser.scopes.close_and_release(ended);
}

}  // namespace

Sequel parse_line_enclosure(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return parse_without_block(parser);
  const bool starts_line = parser.tree.starts_line;
  Scopes& scopes = parser.scopes;
  Node& block = scopes.open_block(call, parser.read_attributes(call.macro));
  scopes.close(scopes.open_part(Head, call.position));
  const Argument word = parser.add_opening_delimiters(parser.next_argument(call.macro), call.macro);
  Node& body = scopes.open_part(Body, call.position);
  if (const Call next = parser.add_words_until_call(word, call.macro)) parser.run({next});
  if (scopes.must_wait(body, call)) return {};

  scopes.close(body);
  if (starts_line) parser.add_trailing_delimiters();
  scopes.close_and_release(block);
  move_out_trailing_no_space(parser, body);
  return {};
}

Sequel parse_variable_type(Parser& parser, Call call) {
  const bool declares = parser.tree.synopsis && parser.tree.starts_line;
  return declares ? parse_line_enclosure(parser, call) : parse_words(parser, call);
}

Sequel parse_opener(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return parse_without_block(parser);
  const bool starts_line = parser.tree.starts_line;
  parser.scopes.open_block(call);
  Argument word = parser.add_opening_delimiters(parser.arguments.next(), call.macro);
  const Node& head = parser.scopes.open_part(Head, call.position);
  if (word && call.macro == Macro::Eo) {
    parser.add_lone_word(word);
    word = parser.arguments.next();
  }
  parser.scopes.close(head);
  parser.scopes.open_part(Body, call.position);
  return {parser.add_words_until_call(word, call.macro), starts_line};
}

Sequel parse_closer(Parser& parser, Call call) {
  const bool starts_line = parser.tree.starts_line;
  if (call.macro == Macro::Ek) parser.in_keep = false;
  Node* ended = parser.scopes.end_body(call);
  if (ended == nullptr) {
    parser.context.report(msg::kBlockNotOpen, call.position, {macro_name(call.macro)});
    if (call.macro == Macro::Ec) parser.add_line_break(call.position);
  } else if (ended->is(Macro::Eo, Block)) {
    parser.scopes.open_part(Tail, call.position);
  }
  if (!syntax_of(call.macro).parsed) {
    close_alone(parser, call, ended);
    return {};
  }

  const Call next = add_words_after_closer(parser, call, ended);
  if (next) parser.tree.starts_line = false;
  if (ended == nullptr) return {next, starts_line};
  parser.scopes.close(*ended);
  if (!ended->flags.broken) return {next, starts_line};
  if (next) {
    release_after_call(parser, call, next, *ended);
  } else {
    parser.scopes.close_and_release(*ended);
  }
  return {{}, starts_line};
}

}  // namespace eqd::mdoc
