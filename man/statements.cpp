#include "man/statements.h"

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "man/margins.h"
#include "man/messages.h"
#include "roff/expansion/expression.h"

namespace eqd::man {
namespace {

using enum Macro;

constexpr Syntax element(Macro macro, Role role) { return {macro, Form::Element, role}; }
constexpr Syntax font(Macro macro) { return {macro, Form::Font, Role::Words}; }
constexpr Syntax block(Macro macro, Label label = Label::OnThisLine) {
  return {.macro = macro, .form = Form::Block, .label = label};
}
constexpr Syntax closer(Macro macro, Macro opener) {
  return {.macro = macro, .form = Form::Closer, .opener = opener};
}
constexpr Syntax with_one_argument(Syntax syntax) {
  syntax.takes_one_argument = true;
  return syntax;
}

constexpr Syntax kBlocks[] = {
    block(SH, Label::OnEither),
    block(SS, Label::OnEither),
    block(TP, Label::OnNextLine),
    block(TQ, Label::OnNextLine),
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
    element(BI, Role::Phrase),
    element(BR, Role::Phrase),
    element(IB, Role::Phrase),
    element(IR, Role::Phrase),
    element(RB, Role::Phrase),
    element(RI, Role::Phrase),
    element(OP, Role::Phrase),
    element(MR, Role::Phrase),
};

constexpr Syntax kSettings[] = {
    element(TH, Role::Structure), element(AT, Role::Setting),
    element(UC, Role::Setting),   with_one_argument(element(PD, Role::Setting)),
    element(in, Role::Setting),   element(DT, Role::Phrase),
    element(EX, Role::Structure), element(EE, Role::Structure),
};

constexpr MacroTable<Syntax> kSyntax(kBlocks, kText, kSettings);
constexpr Syntax kTabsAsSetting = element(DT, Role::Setting);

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
    if (statement.syntax.form == Form::Font) {
      host.tree.append_word(first, word);
    } else {
      host.tree.add_text(word, position);
    }
  }
}

void simplify_width(Context& context, Node& node) {
  Node* width = width_argument(node);
  if (width == nullptr) return;
  const roff::Sign sign = node.is(in) ? roff::Sign::OfChange : roff::Sign::OfNumber;
  width->text = roff::simplify_length(context, width->text, width->position, Unit::En, sign);
}

bool is_continued(std::string_view text) {
  if (!text.ends_with("\\c")) return false;
  size_t first = text.size() - 2;
  while (first > 0 && text[first - 1] == '\\') --first;
  return (text.size() - first) % 2 == 0;
}

}  // namespace eqd::man
