#include "mdoc/parser.h"

#include "core/text/escape.h"
#include "core/text/text.h"
#include "mdoc/messages.h"
#include "mdoc/options.h"

namespace eqd::mdoc {
namespace {

// Most words are told from macro names without a look-up.
bool may_name_macro(std::string_view word) {
  return word.size() - 2 <= 1 && (is_upper(word[0]) || word[0] == '%');
}

bool has_attributes(Macro macro) {
  using enum Macro;
  return macro == An || macro == Bd || macro == Bf || macro == Bl || macro == En || macro == Rs;
}

// A cell has no room for the page's own structure, but keeps the words.
Macro stand_in_for_cell(Macro macro) {
  switch (macro) {
    case Macro::Sh:
    case Macro::Ss: return Macro::Sy;
    case Macro::Dd:
    case Macro::Dt:
    case Macro::Os:
    case Macro::Nd: return Macro::No;
    default: return macro;
  }
}

}  // namespace

Parser::Parser(roff::Host& roff_host)
    : host(roff_host),
      context(host.context),
      tree(host.tree),
      arguments(host),
      scopes(host),
      synopsis_register_(host.number_register("nS")) {}

void Parser::macro_line(Call call, roff::Line line) {
  const size_t name_start = line.at - macro_name(call.macro).size();
  // An escape sequence ends the name, and goes with it.
  if (line.next() == '\\') {
    line.at = scan_escape(line.text, line.at).end;
  } else if (line.next() == '\t') {
    ++line.at;
  }
  line.skip_spaces();
  if (line.at_end() && line.text.ends_with(' ')) {
    context.report(msg::kTrailingWhitespace, line.position_of(line.text.size() - 1));
  }
  begin_line(line);
  if (in_cell_) call.macro = stand_in_for_cell(call.macro);
  if (call.macro != Macro::It && call.macro != Macro::El && line_is_row()) {
    arguments.line.at = name_start;
    parse_row(*this, call.position);
  } else {
    run({call});
  }
}

bool Parser::line_is_row() const {
  const Node& open = tree.current();
  return open.is(Macro::Bl, NodeKind::Body) && open.attributes->list == ListType::Column;
}

void Parser::begin_cell() { in_cell_ = true; }

void Parser::end_cell() {
  scopes.close_all();
  in_cell_ = false;
}

void Parser::finish() {
  scopes.close_all();
  if (!tree.current().is(NodeKind::Cell)) return;
  tree.leave_cell();  // a limit ended the input inside a table
  scopes.close_all();
}

void Parser::run(Sequel sequel) {
  bool takes_delimiters = sequel.takes_delimiters;
  if (nested_runs_ >= context.limits.nesting && sequel.call) {
    context.diagnostics.report_limit(Limit::Nesting, sequel.call.position);
    sequel.call = {};
    takes_delimiters = true;
  }
  ++nested_runs_;
  while (sequel.call) {
    sequel = kRules[sequel.call.macro].parse(*this, sequel.call);
    takes_delimiters = takes_delimiters || sequel.takes_delimiters;
  }
  --nested_runs_;
  if (takes_delimiters && !arguments.line.at_end()) add_trailing_delimiters();
}

Call Parser::call_in(const Argument& argument, Macro reader) {
  if (arguments.take_literal() || !may_name_macro(argument.text)) return {};
  if (reader != Macro::None && !syntax_of(reader).parsed) return {};
  const Macro macro = find_macro(argument.text, MacroSet::Mdoc);
  if (macro == Macro::None || syntax_of(macro).callable) return {macro, argument.position};
  context.report(msg::kNotCallable, argument.position, {argument.text});
  return {};
}

Call Parser::add_words_until_call(Argument first, Macro reader) {
  for (Argument word = first; word; word = next_argument(reader)) {
    if (!word.quoted && !arguments.in_open_quote()) {
      if (const Call call = call_in(word, reader)) return call;
    }
    add_word(word, reader);
  }
  return {};
}

Attributes* Parser::read_attributes(Macro macro) {
  std::span<const OptionUse> options;
  if (arguments.line.next() == '-') options = read_options(context.arena, arguments, macro);
  if (options.empty() && !has_attributes(macro)) return nullptr;
  Attributes& attributes = context.arena.make<Attributes>();
  attributes.options = options;
  return &attributes;
}

void Parser::add_word(const Argument& word, Delimiter delimiter, bool may_join) {
  if (may_join && delimiter == Delimiter::None && !tree.synopsis && !in_keep && spacing) {
    Node& last = tree.last();
    if (last.is_text() && delimiter_of(last.text) == Delimiter::None) {
      join_to(last, host.translate(word.text));
      return;
    }
  }
  Node& text = host.add_text(word.text, word.position);
  text.flags.opening_delimiter = delimiter == Delimiter::Opening;
  text.flags.closing_delimiter = delimiter == Delimiter::Closing && !next_delimiter_stands_apart &&
                                 !text.parent->is(Macro::Fd);
  next_delimiter_stands_apart = false;
}

// Words that one space parts in the source need no copy.
void Parser::join_to(Node& last, std::string_view word) {
  const char* end = last.text.data() + last.text.size();
  const bool was_copied = last.text.data() == joined_.view().data();
  if (!was_copied && end + 1 == word.data() && *end == ' ') {
    last.text = {last.text.data(), last.text.size() + 1 + word.size()};
    return;
  }
  if (last.text.data() != joined_.view().data() || last.text.size() != joined_.view().size()) {
    joined_ = ArenaText(last.text);
  }
  joined_.append(context.arena, " ");
  joined_.append(context.arena, word);
  last.text = joined_.view();
}

Argument Parser::add_opening_delimiters(Argument argument, Macro reader) {
  while (argument && delimiter_of(argument.text) == Delimiter::Opening) {
    add_lone_word(argument);
    argument = next_argument(reader);
  }
  return argument;
}

// A closing bracket or quote alone does not end a sentence: ".Pq Li a ." does, ".Li a. )" not.
void Parser::add_trailing_delimiter(const Argument& word) {
  add_word(word, Macro::None);
  if (ends_sentence(word.text)) tree.last().flags.ends_sentence = true;
}

void Parser::add_line_break(Position position) {
  tree.add(NodeKind::Element, Macro::br, position).flags.closed = true;
}

}  // namespace eqd::mdoc
