// Blocks that span lines and have a line to themselves: sections, lists and displays.
#include <algorithm>

#include "mdoc/messages.h"
#include "mdoc/parse/parser.h"
#include "mdoc/parse/tokens.h"

namespace eqd::mdoc {
namespace {

// The first of -column and -diag decides how items are read; a rewrite settles the type.
ListType type_for_parsing(const Attributes& list) {
  for (const OptionUse& use : list.options) {
    const ListType type = use.option->list;
    if (type == ListType::Column || type == ListType::Diag) return type;
  }
  return ListType::None;
}

// mandoc sets the delimiters that open a label before the item's Head. The terminal
// starts the label with them all the same, and messages are about the label as it was written.
bool hoists_delimiters(const Context& context) {
  using enum Format;
  const Format format = context.options.format;
  return (format == Html || format == Markdown || format == Man || format == Tree) &&
         !roff::keeps_arguments_whole(context);
}

// The items of lists, and the rows of -column lists.

// A word that touches a tab is not a macro. Quoted words are none anyway, and pass that on.
constexpr Syntax kTextAfterTab = kRunningText | Syntax{.operand = Operand::FirstUnquoted};

bool has_unquoted(Tokens tokens) {
  return std::ranges::any_of(tokens,
                             [](const Token& token) { return token.written != Written::Quoted; });
}

}  // namespace

// A block whose line is its Head.
MacroUse Parser::build_headed(MacroUse call, Until until, const Syntax& syntax,
                              Attributes* attributes) {
  const bool takes_punctuation = tree_.starts_line;
  intervals_.begin(call, until, attributes);
  const Segment segment = segments_.read(syntax, QuotedNames::AreWords);
  const bool hoists = call.macro == Macro::It && hoists_delimiters(context_);
  const Tokens content = hoists ? add_opening_delimiters(segment.tokens) : segment.tokens;
  at_line_end({Ending::Kind::Head, takes_punctuation, intervals_.begin_head(call.position)});
  words_.add(content, syntax);
  return segment.next;
}

void Parser::begin_headless(MacroUse call, Until until, Attributes* attributes) {
  intervals_.begin(call, until, attributes);
  intervals_.add_empty_head(call.position);
  intervals_.begin_body(call.position);
}

// Reports the first argument, and passes over it.
void Parser::refuse_arguments(MacroUse call, const Message& message, std::string_view gap) {
  if (tokenizer_.at_end()) return;
  const Token token = tokenizer_.next();
  context_.report(message, token.position, {macro_name(call.macro), gap, token.text});
}

// .Bf, .Bl and .Fo.
MacroUse Parser::build_explicit_headed(MacroUse call, const Syntax& syntax) {
  const bool is_list = call.macro == Macro::Bl;
  if (!tree_.may_nest(call.position)) return is_list ? MacroUse{} : add_without_block();
  Attributes* attributes = read_attributes(call.macro);
  if (is_list) attributes->list = type_for_parsing(*attributes);
  return build_headed(call, Until::Closer, syntax, attributes);
}

MacroUse Parser::build_heading(MacroUse call, const Syntax& syntax) {
  if (tokenizer_.at_end()) {
    report_empty(call);
    return {};
  }
  intervals_.end_predecessors(call);
  if (call.macro == Macro::Sh) tree_.no_fill = false;
  return build_headed(call, Until::Successor, syntax);
}

MacroUse Parser::build_description(MacroUse call, const Syntax& syntax) {
  intervals_.end_predecessors(call);
  if (!tree_.may_nest(call.position)) return add_without_block();
  begin_headless(call, Until::Successor);
  return add_segment(syntax);
}

MacroUse Parser::build_synopsis_name(MacroUse call, const Syntax& syntax) {
  intervals_.end_predecessors(call);
  if (!tree_.may_nest(call.position)) return add_without_block();
  return build_headed(call, Until::Successor, syntax);
}

void Parser::build_display(MacroUse call) {
  if (!tree_.may_nest(call.position)) return;
  Attributes* display = read_attributes(call.macro);
  refuse_arguments(call, msg::kExcessArguments, " ... ");
  begin_headless(call, Until::Closer, display);
  for (const OptionUse& use : display->options) {
    const DisplayType type = use.option->display;
    if (type == DisplayType::None) continue;
    tree_.no_fill = type == DisplayType::Literal || type == DisplayType::Unfilled;
    break;
  }
}

// Arguments after the one that is refused go into the Head, which prints nothing.
void Parser::build_keep(MacroUse call) {
  if (!tree_.may_nest(call.position)) return;
  Attributes* options = read_attributes(call.macro);
  words_.begin_keep();
  refuse_arguments(call, msg::kExcessArguments, " ... ");
  intervals_.begin(call, Until::Closer, options);
  at_line_end({Ending::Kind::Head, true, intervals_.begin_head(call.position)});
}

void Parser::build_reference(MacroUse call) {
  if (!tree_.may_nest(call.position)) return;
  refuse_arguments(call, msg::kSkippedArguments, " ");
  begin_headless(call, Until::Closer, &context_.arena.make<Attributes>());
}

MacroUse Parser::build_item(MacroUse call, const Syntax& syntax) {
  intervals_.end_predecessors(call);
  const Node& list = tree_.current();
  if (!list.is(Macro::Bl, NodeKind::Body)) {
    context_.report(msg::kItemOutsideList, call.position, {"It ", tokenizer_.line().rest()});
    tree_.add(NodeKind::Element, Macro::br, call.position);
    return {};
  }
  switch (list.attributes->list) {
    case ListType::Column: build_row(call.position); return {};
    // The macro names in the head of a -diag item are only words.
    case ListType::Diag: return build_headed(call, Until::Successor, {.joins_words = true});
    default: return build_headed(call, Until::Successor, syntax);
  }
}

// Each stretch between tabs is built as a line of its own.
IntervalId Parser::build_row(Position position) {
  const IntervalId row = intervals_.begin({Macro::It, position}, Until::Successor);
  intervals_.add_empty_head(position);
  roff::Line line = tokenizer_.line();
  if (line.at_end()) intervals_.begin_column(row, position);

  // A tab that no space follows promises an unquoted word. If none comes, it is an empty cell.
  bool owes_word = false;
  while (!line.at_end() && intervals_.is_open(row)) {
    intervals_.begin_column(row, position);
    const ColumnText cell = take_cell(context_, line);
    tokenizer_.start(cell);
    const Segment first =
        segments_.read(owes_word ? kTextAfterTab : kRunningText, QuotedNames::AreWords);
    owes_word = cell.next_touches_tab || (owes_word && !has_unquoted(first.tokens));
    words_.add(first.tokens, kRunningText);
    place_punctuation_here();
    build_line(first.next);
  }
  if (owes_word && intervals_.is_open(row)) {
    intervals_.begin_column(row, position);
    tree_.add_text(context_.arena.copy("\\&"), position);
  }
  tokenizer_.end_row(line);
  return row;
}

// A line in a -column list that has no .It before it.
void Parser::build_lone_row(const roff::Line& line, Position position) {
  tokenizer_.start(line);
  const IntervalId row = build_row(position);
  if (intervals_.is_open(row)) intervals_.cut_off(row);
}

MacroUse Parser::build_next_column(MacroUse call) {
  const std::optional<IntervalId> row = intervals_.find_running_row();
  if (!row) {
    context_.report(msg::kColumnOutsideList, call.position, {"Ta"});
    return {};
  }
  intervals_.begin_column(*row, call.position);
  place_punctuation_here();
  return add_segment(kRunningText);
}

}  // namespace eqd::mdoc
