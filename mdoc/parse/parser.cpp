// Macro lines: from segment to segment, and then through what ends with the line.
#include "mdoc/parse/parser.h"

#include "core/text/escape.h"
#include "core/text/length.h"
#include "core/text/text.h"
#include "mdoc/language.h"
#include "mdoc/messages.h"
#include "mdoc/normalise/normalise.h"
#include "mdoc/parse/options.h"

namespace eqd::mdoc {
namespace {

bool has_attributes(Macro macro) {
  using enum Macro;
  return macro == An || macro == Bd || macro == Bf || macro == Bl || macro == En || macro == Rs;
}

// A table cell has no room for the page's own structure, but keeps the words.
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

std::unique_ptr<roff::Language> make_language(roff::Host& host) {
  return std::make_unique<Parser>(host);
}

Parser::Parser(roff::Host& host)
    : host_(host),
      context_(host.context),
      tree_(host.tree),
      tokenizer_(host),
      segments_(context_, tokenizer_),
      words_(host),
      intervals_(host),
      synopsis_register_(host.number_register("nS")) {}

void Parser::macro_line(Macro macro, Position position, roff::Line line) {
  const size_t name_end = line.at;
  // An escape sequence or a tab ends the name, and goes with it.
  if (line.next() == '\\') {
    line.at = scan_escape(line.text, line.at).end;
  } else if (line.next() == '\t') {
    ++line.at;
  }
  line.skip_spaces();
  if (line.at_end() && line.text.ends_with(' ')) {
    context_.report(msg::kTrailingWhitespace, line.position_of(line.text.size() - 1));
  }
  begin_line();
  if (line_is_row() && macro != Macro::It && macro != Macro::El && !is_transparent(macro)) {
    line.at = name_end - macro_name(macro).size();
    return build_lone_row(line, position);
  }
  tokenizer_.start(line);
  build_line({in_table_cell_ ? stand_in_for_cell(macro) : macro, position});
}

void Parser::begin_cell() {
  in_table_cell_ = true;
  intervals_.begin_table_cell();
}

void Parser::end_cell() {
  intervals_.end_all();
  in_table_cell_ = false;
}

// Lists and displays are not counted: mdoc(7) has no request that could restore an indent.
int Parser::indent() const { return 5 * kUnitsPerColumn; }

void Parser::finish() {
  intervals_.end_all();
  if (!tree_.current().is(NodeKind::Cell)) return;
  tree_.leave_cell();  // a limit ended the input inside a table
  intervals_.end_all();
}

void Parser::validate() { normalise(host_); }

void Parser::build_line(Call first) {
  punctuation_ = Punctuation::ClosesUp;
  for (Call call = first; call;) call = build(call);
  if (!endings_.empty()) end_line();
}

// Returns the call that ends the macro's segment.
Call Parser::build(Call call) {
  const Grammar& grammar = grammar_of(call.macro);
  const Syntax& syntax = grammar.syntax;
  const auto starts_synopsis_line = [this] { return tree_.in_synopsis() && tree_.starts_line; };
  switch (grammar.form) {
    case Form::Name:
      if (starts_synopsis_line()) return build_synopsis_name(call, syntax);
      return build_markup(call, grammar);
    case Form::VariableType:
      if (starts_synopsis_line()) return build_enclosure(call, syntax);
      return build_markup(call, grammar);
    case Form::Markup: return build_markup(call, grammar);
    case Form::Paragraph:
      // Once the nS register has ended a synopsis, a paragraph ends its last .Nm block.
      if (!tree_.in_synopsis() && tree_.current().is(Macro::Nm, NodeKind::Body)) {
        intervals_.end_innermost();
      }
      return build_arguments(call, grammar);
    case Form::Spacing:
    case Form::Arguments: return build_arguments(call, grammar);
    case Form::Prefix: return build_prefix(call, grammar);
    case Form::Enclosure: return build_enclosure(call, syntax);
    case Form::Opener: return build_opener(call, syntax);
    case Form::Closer: return build_closer(call, grammar);
    case Form::Heading: return build_heading(call, syntax);
    case Form::Description: return build_description(call, syntax);
    case Form::Headed: return build_explicit_headed(call, syntax);
    case Form::Item: return build_item(call, syntax);
    case Form::Cell: return build_next_column(call);
    case Form::Display: build_display(call); break;
    case Form::Keep: build_keep(call); break;
    case Form::Reference: build_reference(call); break;
  }
  return {};
}

void Parser::end_line() {
  for (; !endings_.empty(); endings_.pop_back()) {
    const Ending& ending = endings_.back();
    switch (ending.kind) {
      case Ending::Kind::Punctuation: add_punctuation(); break;
      case Ending::Kind::Lingering: intervals_.close_lingering(); break;
      case Ending::Kind::Abandoned: report_empty(ending.call); break;
      case Ending::Kind::Enclosure:
        if (intervals_.is_open(ending.interval)) end_enclosure(ending);
        break;
      case Ending::Kind::Head:
        if (!intervals_.is_open(ending.interval)) break;
        if (ending.takes_punctuation) add_punctuation();
        intervals_.end_head(ending.interval);
        intervals_.close_lingering();
        break;
    }
  }
}

// Adds what is left of the line. That is its punctuation, or all after a misplaced .Ta.
// Each piece is judged by itself: ".Li a ." ends a sentence, ".Li a. )" does not.
void Parser::add_punctuation() {
  for (bool is_first = true; !tokenizer_.at_end(); is_first = false) {
    const Token token = tokenizer_.next();
    Node& text = words_.add(token, kRunningText);
    if (is_first && punctuation_ == Punctuation::StandsApart) text.flags.closing_delimiter = false;
    if (ends_sentence(token.text)) text.flags.ends_sentence = true;
  }
}

// The punctuation will follow all that the rest of the line makes.
void Parser::place_punctuation_here() {
  if (!tokenizer_.at_end()) at_line_end({Ending::Kind::Punctuation});
}

// Adds the next segment to the current node as it is.
Call Parser::add_segment(const Syntax& syntax) {
  const Segment segment = segments_.read(syntax, QuotedNames::AreWords);
  words_.add(segment.tokens, syntax);
  return segment.next;
}

// Stands in for a block that would nest too deeply: its words stay, and its macros run.
Call Parser::add_without_block() {
  place_punctuation_here();
  return add_segment(kRunningText);
}

// Reads the macro's options. Null if it has none and needs no attributes either.
Attributes* Parser::read_attributes(Macro macro) {
  std::span<const OptionUse> options;
  if (tokenizer_.line().next() == '-') options = read_options(context_.arena, tokenizer_, macro);
  if (options.empty() && !has_attributes(macro)) return nullptr;
  Attributes& attributes = context_.arena.make<Attributes>();
  attributes.options = options;
  return &attributes;
}

void Parser::report_empty(Call call) {
  context_.report(msg::kEmptyMacro, call.position, {macro_name(call.macro)});
}

}  // namespace eqd::mdoc
