
#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "man/parser.h"
#include "roff/expansion/expression.h"

namespace eqd::man {
namespace {

using enum Macro;

constexpr Syntax element(Macro macro, LineRole role) {
  return {macro, StatementForm::Element, role};
}
constexpr Syntax font(Macro macro) { return {macro, StatementForm::Font, LineRole::Words}; }
constexpr Syntax block(Macro macro, LabelLine label = LabelLine::OnThisLine) {
  return {.macro = macro, .form = StatementForm::Block, .label = label};
}
constexpr Syntax closer(Macro macro, Macro opener) {
  return {.macro = macro, .form = StatementForm::Closer, .opener = opener};
}
constexpr Syntax with_one_argument(Syntax syntax) {
  syntax.takes_one_argument = true;
  return syntax;
}

constexpr Syntax kBlocks[] = {
    block(SH, LabelLine::OnEither),
    block(SS, LabelLine::OnEither),
    block(TP, LabelLine::OnNextLine),
    block(TQ, LabelLine::OnNextLine),
    block(PP),
    block(IP),
    block(HP),
    block(SY),
    closer(YS, SY),
    with_one_argument(block(RS)),
    closer(RE, RS),
    with_one_argument(block(UR)),
    closer(UE, UR),
    with_one_argument(block(MT)),
    closer(ME, MT),
};

constexpr Syntax kText[] = {
    font(B),
    font(I),
    font(R),
    font(SB),
    font(SM),
    element(BI, LineRole::Phrase),
    element(BR, LineRole::Phrase),
    element(IB, LineRole::Phrase),
    element(IR, LineRole::Phrase),
    element(RB, LineRole::Phrase),
    element(RI, LineRole::Phrase),
    element(OP, LineRole::Phrase),
    element(MR, LineRole::Phrase),
};

constexpr Syntax kSettings[] = {
    element(TH, LineRole::Structure), element(AT, LineRole::Setting),
    element(UC, LineRole::Setting),   with_one_argument(element(PD, LineRole::Setting)),
    element(in, LineRole::Setting),   element(DT, LineRole::Phrase),
    element(EX, LineRole::Structure), element(EE, LineRole::Structure),
};

constexpr MacroTable<Syntax> kSyntax(kBlocks, kText, kSettings);
constexpr Syntax kTabsAsSetting = element(DT, LineRole::Setting);

const Syntax& syntax_of(const Context& context, Macro macro) {
  if (macro == DT && language_profile(context.options).default_tabs_only_set) return kTabsAsSetting;
  return kSyntax[macro == LP || macro == P ? PP : macro];
}

}  // namespace

Statement read_statement(Context& context, Macro macro, Position position, const roff::Line& line) {
  Statement statement{syntax_of(context, macro), position, line, macro};
  roff::Line& arguments = statement.arguments;
  if (arguments.at_end()) return statement;
  // An escape sequence or a tab ends the name, and goes with it.
  if (arguments.next() == '\\') {
    arguments.at = scan_escape(line.text, line.at).end;
  } else if (arguments.next() == '\t') {
    ++arguments.at;
  }
  arguments.skip_spaces();
  if (arguments.at_end() && line.text.ends_with(' ')) {
    context.report(msg::kTrailingWhitespace, line.position_of(arguments.at - 1));
  }
  return statement;
}

void add_arguments(roff::Host& host, const Statement& statement) {
  if (statement.arguments.at_end()) return;
  roff::Line line = statement.arguments;
  Node& first = host.add_text(host.read_argument(line), statement.arguments.position());
  while (!line.at_end()) {
    const Position position = line.position();
    if (statement.syntax.takes_one_argument) {
      return host.context.report(msg::kExcessArguments, position,
                                 {macro_name(statement.macro()), " ... ", line.rest()});
    }
    const std::string_view word = host.translate(host.read_argument(line));
    if (statement.syntax.form == StatementForm::Font) {
      host.tree.append_word(first, word);
    } else {
      host.tree.add_text(word, position);
    }
  }
}

void simplify_width(Context& context, Node& node) {
  Node* width = width_argument(node);
  if (width == nullptr) return;
  const roff::LeadingSign sign =
      node.is(in) ? roff::LeadingSign::OfChange : roff::LeadingSign::OfNumber;
  width->text = roff::simplify_length(context, width->text, width->position, Unit::En, sign);
}

bool is_continued(std::string_view text) {
  if (!text.ends_with("\\c")) return false;
  size_t first = text.size() - 2;
  while (first > 0 && text[first - 1] == '\\') --first;
  return (text.size() - first) % 2 == 0;
}

}  // namespace eqd::man
