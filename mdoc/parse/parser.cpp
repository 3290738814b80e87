// Macro lines: from segment to segment, and then through what ends with the line.
#include "mdoc/parse/parser.h"

#include "core/text/escape.h"
#include "core/text/length.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "mdoc/language.h"
#include "mdoc/messages.h"
#include "mdoc/normalise/normalise.h"
#include "mdoc/parse/tokens.h"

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

// Text lines.

bool is_escaped(std::string_view text, size_t index) {
  size_t start = index;
  while (start > 0 && text[start - 1] == '\\') --start;
  return (index - start) % 2 == 1;
}

// Filled text keeps its trailing tabs, because they move what the next line adds.
std::string_view without_trailing_blanks(roff::Host& host, const roff::Line& line) {
  const std::string_view text = line.rest();
  if (text.empty() || !is_blank(text.back())) return text;
  size_t start = text.size();
  while (start > 0 && is_blank(text[start - 1])) --start;
  if (is_escaped(text, start)) ++start;
  if (start == text.size()) return text;

  host.context.report(msg::kTrailingWhitespace, line.position_of(line.at + start));
  size_t end = text.size();
  while (end > start && (host.tree.no_fill || text[end - 1] == ' ')) --end;
  return text.substr(0, end);
}

// After \c, a blank line only ends the continuation.
void add_blank_line(roff::Host& host, const roff::Line& line) {
  Node& last = host.tree.last();
  if (last.is_text() && last.text.ends_with('c') && is_escaped(last.text, last.text.size() - 1)) {
    last.text.remove_suffix(2);
    return;
  }
  host.context.report(msg::kBlankLineInFill, line.position_of(line.text.size()));
  host.tree.add(NodeKind::Element, Macro::sp, line.position());
}

// Whether the two characters before a full stop end a word that is not an abbreviation.
bool may_end_sentence(std::string_view ending) {
  return is_alnum(ending[0]) && is_alnum(ending[1]) && ending != "nc" && ending != "vs";
}

void report_new_sentences(Context& context, const roff::Line& line, std::string_view text) {
  constexpr size_t kMostSpaces = 3;
  for (size_t stop = find_any<'.'>(text); stop < text.size();
       stop = find_any<'.'>(text, stop + 1)) {
    if (stop < 2 || peek(text, stop + 1) != ' ') continue;
    const size_t next = skip_spaces(text, stop + 1);
    if (next - stop - 1 <= kMostSpaces && is_upper(peek(text, next)) &&
        may_end_sentence(text.substr(stop - 2, 2))) {
      context.report(msg::kNewSentence, line.position_of(line.at + next));
    }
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

void Parser::build_line(MacroUse first) {
  punctuation_ = Punctuation::ClosesUp;
  for (MacroUse call = first; call;) call = build(call);
  if (!endings_.empty()) end_line();
}

// Returns the call that ends the macro's segment.
MacroUse Parser::build(MacroUse call) {
  const MacroGrammar& grammar = grammar_of(call.macro);
  const Syntax& syntax = grammar.syntax;
  const auto starts_synopsis_line = [this] { return tree_.in_synopsis() && tree_.starts_line; };
  switch (grammar.form) {
    case SegmentForm::Name:
      if (starts_synopsis_line()) return build_synopsis_name(call, syntax);
      return build_markup(call, grammar);
    case SegmentForm::VariableType:
      if (starts_synopsis_line()) return build_enclosure(call, syntax);
      return build_markup(call, grammar);
    case SegmentForm::Markup: return build_markup(call, grammar);
    case SegmentForm::Paragraph:
      // Once the nS register has ended a synopsis, a paragraph ends its last .Nm block.
      if (!tree_.in_synopsis() && tree_.current().is(Macro::Nm, NodeKind::Body)) {
        intervals_.end_innermost();
      }
      return build_arguments(call, grammar);
    case SegmentForm::Spacing:
    case SegmentForm::Arguments: return build_arguments(call, grammar);
    case SegmentForm::Prefix: return build_prefix(call, grammar);
    case SegmentForm::Enclosure: return build_enclosure(call, syntax);
    case SegmentForm::Opener: return build_opener(call, syntax);
    case SegmentForm::Closer: return build_closer(call, grammar);
    case SegmentForm::Heading: return build_heading(call, syntax);
    case SegmentForm::Description: return build_description(call, syntax);
    case SegmentForm::Headed: return build_explicit_headed(call, syntax);
    case SegmentForm::Item: return build_item(call, syntax);
    case SegmentForm::Cell: return build_next_column(call);
    case SegmentForm::Display: build_display(call); break;
    case SegmentForm::Keep: build_keep(call); break;
    case SegmentForm::Reference: build_reference(call); break;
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
MacroUse Parser::add_segment(const Syntax& syntax) {
  const Segment segment = segments_.read(syntax, QuotedNames::AreWords);
  words_.add(segment.tokens, syntax);
  return segment.next;
}

// Stands in for a block that would nest too deeply: its words stay, and its macros run.
MacroUse Parser::add_without_block() {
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

void Parser::report_empty(MacroUse call) {
  context_.report(msg::kEmptyMacro, call.position, {macro_name(call.macro)});
}

void Parser::text_line(const roff::Line& line) {
  begin_line();
  if (line_is_row()) return build_lone_row(line, line.position());
  const std::string_view text = without_trailing_blanks(host_, line);
  if (text.empty() && !tree_.no_fill) {
    add_blank_line(host_, line);
    return;
  }
  host_.add_text_line(text, line.position());
  if (!tree_.no_fill && context_.diagnostics.wants(msg::kNewSentence))
    report_new_sentences(context_, line, text);
}

bool Parser::leaves_text_lines() {
  begin_line();
  return !line_is_row() && !context_.diagnostics.wants(msg::kNewSentence);
}

}  // namespace eqd::mdoc
