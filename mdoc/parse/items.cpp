// The items of lists, and the rows of -column lists.
#include <algorithm>

#include "mdoc/messages.h"
#include "mdoc/parse/parser.h"

namespace eqd::mdoc {
namespace {

// A word that touches a tab is not a macro. Quoted words are none anyway, and pass that on.
constexpr Syntax kTextAfterTab = kRunningText | Syntax{.operand = Operand::FirstUnquoted};

bool has_unquoted(Tokens tokens) {
  return std::ranges::any_of(tokens,
                             [](const Token& token) { return token.written != Written::Quoted; });
}

}  // namespace

Call Parser::build_item(Call call, const Syntax& syntax) {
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
    const Cell cell = take_cell(context_, line);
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

Call Parser::build_next_column(Call call) {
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
