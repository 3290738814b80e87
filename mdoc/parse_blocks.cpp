// Blocks that span lines and have a line to themselves: sections, lists, items and displays.
#include "mdoc/messages.h"
#include "mdoc/options.h"
#include "mdoc/parser.h"

namespace eqd::mdoc {
namespace {

using enum NodeKind;

// Opens the Body, unless an .Xo or the like extends the Head to later lines.
void end_head(Parser& parser, Node& head, Call call) {
  if (head.parent->flags.closed || parser.scopes.must_wait(head, call)) return;
  parser.scopes.close(head);
  if (&parser.tree.current() == head.parent) parser.scopes.open_part(Body, call.position);
  parser.tree.fill_override = false;
}

// A block whose line is its Head. The words of `reader` may call macros if it is parsed.
void parse_head(Parser& parser, Call call, Attributes* attributes = nullptr) {
  const bool takes_delimiters = parser.tree.starts_line && call.macro != Macro::Bl;
  const Node& block = parser.scopes.open_block(call, attributes);
  Node& head = parser.scopes.open_part(Head, call.position);
  parser.run({parser.add_words_until_call(parser.next_argument(call.macro), call.macro)});
  if (block.flags.closed) return;
  if (takes_delimiters) parser.add_trailing_delimiters();
  end_head(parser, head, call);
}

// The macro names in the head of a -diag item are only words.
void parse_unparsed_head(Parser& parser, Call call) {
  parser.scopes.open_block(call);
  Node& head = parser.scopes.open_part(Head, call.position);
  while (const Argument word = parser.arguments.next()) parser.add_word(word, call.macro);
  end_head(parser, head, call);
}

Node& open_headless(Parser& parser, Call call, Attributes* attributes = nullptr) {
  Node& block = parser.scopes.open_block(call, attributes);
  parser.scopes.close(parser.scopes.open_part(Head, call.position));
  parser.scopes.open_part(Body, call.position);
  return block;
}

void refuse_arguments(Parser& parser, Call call, const Message& message, std::string_view gap) {
  if (const Argument word = parser.arguments.next()) {
    parser.context.report(message, word.position, {macro_name(call.macro), gap, word.text});
  }
}

// The first of -column and -diag decides how items are read; the validator settles the type.
ListType type_for_parsing(const Attributes& list) {
  for (const OptionUse& use : list.options) {
    const ListType type = use.option->list;
    if (type == ListType::Column || type == ListType::Diag) return type;
  }
  return ListType::None;
}

void next_cell(Parser& parser, Node& row, Position position) {
  parser.scopes.close(*row.last_child);
  parser.scopes.open_part(Body, position);
}

Node& parse_cells(Parser& parser, Call call) {
  ArgumentReader& arguments = parser.arguments;
  Node& row = parser.scopes.open_block(call);
  parser.scopes.open_part(Head, call.position);
  if (arguments.line.at_end()) next_cell(parser, row, call.position);
  while (!arguments.line.at_end() && !row.flags.closed) {
    next_cell(parser, row, call.position);
    arguments.enter_cell();
    parser.run({parser.add_words_until_call(arguments.next(), Macro::None), true});
    arguments.leave_cell();
  }
  if (arguments.take_trailing_tab() && !row.flags.closed) {
    next_cell(parser, row, call.position);
    parser.tree.add_text("\\&", call.position);
  }
  arguments.next();  // reports a quote that is still open
  return row;
}

}  // namespace

Sequel parse_block(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return parse_without_block(parser);
  parse_head(parser, call, parser.read_attributes(call.macro));
  return {};
}

Sequel parse_heading(Parser& parser, Call call) {
  if (parser.arguments.line.at_end()) {
    parser.context.report(msg::kEmptyMacro, call.position, {macro_name(call.macro)});
    return {};
  }
  parser.scopes.make_room_for(call);
  if (call.macro == Macro::Sh) parser.tree.no_fill = false;
  parser.tree.fill_override = true;
  parse_head(parser, call);
  return {};
}

Sequel parse_description(Parser& parser, Call call) {
  parser.scopes.make_room_for(call);
  if (!parser.tree.may_nest(call.position)) return parse_without_block(parser);
  open_headless(parser, call);
  parser.add_words_until_call(parser.arguments.next(), call.macro);
  return {};
}

Sequel parse_name(Parser& parser, Call call) {
  if (!parser.tree.synopsis || !parser.tree.starts_line) return parse_words(parser, call);
  parser.scopes.make_room_for(call);
  return parse_block(parser, call);
}

Sequel parse_display(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return {};
  Attributes* display = parser.read_attributes(call.macro);
  refuse_arguments(parser, call, msg::kExcessArguments, " ... ");
  open_headless(parser, call, display);
  for (const OptionUse& use : display->options) {
    const DisplayType type = use.option->display;
    if (type == DisplayType::None) continue;
    parser.tree.no_fill = type == DisplayType::Literal || type == DisplayType::Unfilled;
    break;
  }
  return {};
}

Sequel parse_keep(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return {};
  Attributes* options = parser.read_attributes(call.macro);
  parser.in_keep = true;
  refuse_arguments(parser, call, msg::kExcessArguments, " ... ");
  parser.scopes.open_block(call, options);
  Node& head = parser.scopes.open_part(Head, call.position);
  parser.add_trailing_delimiters();
  end_head(parser, head, call);
  return {};
}

Sequel parse_reference(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return {};
  refuse_arguments(parser, call, msg::kSkippedArguments, " ");
  open_headless(parser, call, &parser.context.arena.make<Attributes>());
  return {};
}

Sequel parse_list(Parser& parser, Call call) {
  if (!parser.tree.may_nest(call.position)) return {};
  Attributes* list = parser.read_attributes(call.macro);
  list->list = type_for_parsing(*list);
  parse_head(parser, call, list);
  return {};
}

Sequel parse_item(Parser& parser, Call call) {
  const Node* list = parser.scopes.make_room_for(call);
  if (list == nullptr || !parser.tree.current().is(Macro::Bl, Body)) {
    parser.context.report(msg::kItemOutsideList, call.position,
                          {"It ", parser.arguments.line.rest()});
    parser.add_line_break(call.position);
    return {};
  }
  switch (list->attributes->list) {
    case ListType::Column: parse_cells(parser, call); break;
    case ListType::Diag: parse_unparsed_head(parser, call); break;
    default: parse_head(parser, call);
  }
  return {};
}

void parse_row(Parser& parser, Position position) {
  parser.scopes.close(parse_cells(parser, {Macro::It, position}));
}

Sequel parse_next_cell(Parser& parser, Call call) {
  const Node* cell = parser.scopes.open_cell();
  if (cell == nullptr) {
    parser.context.report(msg::kColumnOutsideList, call.position, {"Ta"});
    return {};
  }
  next_cell(parser, *cell->parent, call.position);
  const Call next = parser.add_words_until_call(parser.arguments.next(), Macro::None);
  return {next, true};
}

}  // namespace eqd::mdoc
