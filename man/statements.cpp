#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/length.h"
#include "man/parser.h"
#include "roff/expansion/expression.h"

namespace eqd::man {
namespace {

using enum Macro;

constexpr LineSyntax element(Macro macro, LineRole role) {
  return {macro, StatementForm::Element, role};
}
constexpr LineSyntax font(Macro macro) { return {macro, StatementForm::Font, LineRole::Words}; }
constexpr LineSyntax block(Macro macro, LabelLine label = LabelLine::OnThisLine) {
  return {.macro = macro, .form = StatementForm::Block, .label = label};
}
constexpr LineSyntax closer(Macro macro, Macro opener) {
  return {.macro = macro, .form = StatementForm::Closer, .opener = opener};
}
constexpr LineSyntax with_one_argument(LineSyntax syntax) {
  syntax.takes_one_argument = true;
  return syntax;
}

constexpr LineSyntax kBlocks[] = {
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

constexpr LineSyntax kText[] = {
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

constexpr LineSyntax kSettings[] = {
    element(TH, LineRole::Structure), element(AT, LineRole::Setting),
    element(UC, LineRole::Setting),   with_one_argument(element(PD, LineRole::Setting)),
    element(in, LineRole::Setting),   element(DT, LineRole::Phrase),
    element(EX, LineRole::Structure), element(EE, LineRole::Structure),
};

constexpr MacroTable<LineSyntax> kSyntax(kBlocks, kText, kSettings);
constexpr LineSyntax kTabsAsSetting = element(DT, LineRole::Setting);

const LineSyntax& syntax_of(const Context& context, Macro macro) {
  if (macro == DT && language_profile(context.options).default_tabs_only_set) return kTabsAsSetting;
  return kSyntax[macro == LP || macro == P ? PP : macro];
}

using enum Macro;

constexpr int kDefaultWidth = 7 * kUnitsPerColumn;
// A setting that is more siblings back than this is not found.
constexpr int kFarthest = 1000;

std::optional<int> width_of(const Node* node) {
  const Node* argument = node == nullptr ? nullptr : width_argument(*node);
  const auto parsed = argument == nullptr ? std::nullopt : parse_length(argument->text, Unit::En);
  return parsed ? std::optional(parsed->length.basic_units()) : std::nullopt;
}

bool is_item(const Node& node) { return node.is(TP) || node.is(TQ) || node.is(IP) || node.is(HP); }

// A block without a width has that of the last item, unless a .PP has come since.
int prevailing_width(Context& context, const Node& block) {
  if (const std::optional<int> own = width_of(block.head())) return *own;
  const Node* node = block.previous;
  for (int step = 0; node != nullptr && !node->is(PP) && step < kFarthest; ++step) {
    context.charge_expansion(1);
    const std::optional<int> width = is_item(*node) ? width_of(node->head()) : std::nullopt;
    if (width) return *width;
    node = node->previous;
  }
  return kDefaultWidth;
}

int64_t margin_inside(Context& context, const Node& open) {
  const size_t chosen = std::min<size_t>(context.options.terminal.indent, INT16_MAX);
  int64_t margin = kUnitsPerColumn * (chosen != 0 ? static_cast<int64_t>(chosen)
                                                  : language_profile(context.options).man_margin);
  for (const Node* node = &open; node != nullptr; node = node->parent) {
    if (node->is(NodeKind::Cell)) return 0;
    if (node->is(NodeKind::Body) && (node->is(RS) || is_item(*node))) {
      margin += prevailing_width(context, *node->parent);
    }
  }
  return margin;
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

// Each .in with a sign adds to those before it, back to one that has none or to a block.
int indent_inside(Context& context, const Node& open) {
  constexpr int64_t kWidest = 100'000'000;
  int64_t changes = 0;
  std::optional<int> start;
  const Node* node = open.last_child;
  for (int step = 0; node != nullptr && !node->is(RS) && step < kFarthest;
       ++step, node = node->previous) {
    context.charge_expansion(1);
    if (!node->is(in)) continue;
    const std::optional<int> width = width_of(node);
    if (!width || !is_one_of(node->first_child->text[0], "+-")) {
      start = width;
      break;
    }
    changes += *width;
  }
  const int64_t indent = (start ? *start : margin_inside(context, open)) + changes;
  return static_cast<int>(std::clamp<int64_t>(indent, 0, kWidest));
}

}  // namespace eqd::man
