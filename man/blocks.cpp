// Headings, paragraphs, and the blocks that a macro of their own closes.

#include <algorithm>
#include <cmath>
#include <string>

#include "core/text/length.h"
#include "core/text/text.h"
#include "man/macros.h"
#include "man/messages.h"
#include "man/parser.h"

namespace eqd::man {
namespace {

constexpr int kDefaultIndent = 7;

bool ends_at(Macro macro, const Node& block) {
  if (macro == Macro::SH) return true;
  if (block.is(Macro::SH)) return false;
  return macro == Macro::SS || !(block.is(Macro::SS) || is_explicit_block(block.macro));
}

bool is_top(const Node& node) { return node.is(NodeKind::Root) || node.is(NodeKind::Cell); }

}  // namespace

void Parser::close_paragraphs_for(Macro macro) {
  // An empty paragraph stays, to space the .RS that goes into it.
  const Node& last = tree_.last();
  if (macro == Macro::RS && last.is(Macro::PP) && last.first_child == nullptr) return;
  for (Node* node = &tree_.current(); !is_top(*node); node = node->parent) {
    if (!node->is(NodeKind::Block)) continue;
    if (!ends_at(macro, *node)) return;
    tree_.close(*node);
  }
}

void Parser::begin_body(Position position) {
  tree_.open(NodeKind::Body, tree_.current().macro, position);
  tree_.fill_override = false;
}

void Parser::paragraph(Call& call) {
  close_paragraphs_for(call.macro);
  tree_.fill_override = true;
  if (call.macro == Macro::SH || call.macro == Macro::SS) tree_.no_fill = false;
  tree_.open(NodeKind::Block, call.macro, call.position);
  Node& head = tree_.open(NodeKind::Head, call.macro, call.position);
  while (!call.line.at_end()) add_argument(call.line);

  const NextLine takes = kRules[call.macro].takes_next_line;
  if (takes == NextLine::Always ||
      (takes == NextLine::WithoutArguments && head.first_child == nullptr)) {
    awaiting_head_ = &head;
    return;
  }
  tree_.close();
  begin_body(call.position);
}

void Parser::open_block(Call& call) {
  if (call.macro == Macro::RS) close_paragraphs_for(call.macro);
  if (!tree_.may_nest(call.position)) {
    ++blocks_left_out_;
    return;
  }
  tree_.fill_override = call.macro == Macro::RS;
  const Node& block = tree_.open(NodeKind::Block, call.macro, call.position);
  tree_.open(NodeKind::Head, call.macro, call.position);
  if (!call.line.at_end()) add_argument(call.line);
  if (!call.line.at_end()) {
    context_.report(msg::kExcessArguments, call.line.position(),
                    {macro_name(call.macro), " ... ", call.line.rest()});
  }
  shift_margin_register(block, +1);
  tree_.close();
  begin_body(call.position);
}

// Pages made by docutils read groff's private register to restore their indent.
void Parser::shift_margin_register(const Node& block, int direction) {
  const Node* argument = block.first_child->first_child;
  if (!block.is(Macro::RS) || argument == nullptr) return;
  int& margin = host_.number_register("an-margin");
  if (margin == 0 && direction > 0) margin = kDefaultIndent * kUnitsPerColumn;
  const auto parsed = parse_length(argument->text, Unit::En);
  const double units = parsed ? std::clamp(parsed->length.amount * kUnitsPerColumn, 0.0, 1e6) : 0;
  margin = static_cast<int>(std::clamp(margin + direction * std::floor(units), -1e9, 1e9));
}

Node* Parser::find_open_block(Macro macro, int skipped) const {
  for (Node* node = &tree_.current(); !is_top(*node); node = node->parent) {
    if (node->is(macro, NodeKind::Block) && skipped-- == 0) return node;
  }
  return nullptr;
}

// .RE's argument is the level to return to. Returns how many inner blocks close as well.
std::optional<int> Parser::count_inner_indents(Call& call) {
  roff::Line& line = call.line;
  if (call.macro != Macro::RE || line.at_end()) return 0;
  const size_t start = line.at + (line.next() == '"' ? 1 : 0);
  const std::string_view argument = host_.read_argument(line);
  const size_t sign = is_one_of(peek(argument, 0), "+-") && is_digit(peek(argument, 1)) ? 1 : 0;
  const size_t digits = argument.find_first_not_of("0123456789", sign);
  if (digits != std::string_view::npos) {
    context_.report(msg::kExcessArguments, line.position_of(start + digits),
                    {"RE ... ", tail(argument, digits)});
  }
  const int level = leading_integer(argument) == 0 ? 1 : leading_integer(argument);
  int open = 0;
  for (const Node* node = &tree_.current(); !is_top(*node); node = node->parent) {
    if (node->is(Macro::RS, NodeKind::Block)) ++open;
  }
  if (open >= level) return open - level;
  context_.report(msg::kFewerIndentsOpen, call.position, {"RE ", std::to_string(level)});
  return std::nullopt;
}

void Parser::close_missing_block(const Call& call) {
  context_.report(msg::kBlockNotOpen, call.position, {macro_name(call.macro)});
  close_paragraphs_for(Macro::PP);
  if (call.macro != Macro::RE) return;
  Node& line_break = tree_.add(NodeKind::Element, Macro::br, call.position);
  line_break.flags.starts_line = line_break.flags.closed = true;
}

void Parser::close_block(Call& call) {
  if (blocks_left_out_ > 0) {
    --blocks_left_out_;
    return;
  }
  const std::optional<int> skipped = count_inner_indents(call);
  if (!skipped) return;
  const Node* block = find_open_block(kRules[call.macro].opener, *skipped);
  if (block == nullptr) return close_missing_block(call);
  const Node& last = tree_.last();
  tree_.close(*block);
  shift_margin_register(*block, -1);

  if (!call.line.at_end()) {
    Node& punctuation = host_.add_text(call.line.rest(), call.position);
    punctuation.flags.closing_delimiter = true;
    punctuation.flags.ends_sentence = ends_sentence(punctuation.text);
  }
  // A paragraph that was opened last of all is meant for what follows the block.
  if (last.is(Macro::PP)) {
    Call moved{Macro::PP, last.position, {}};
    paragraph(moved);
  }
  // It keeps two synopses apart that .YS parts.
  if (call.macro == Macro::YS && &tree_.last() == block) {
    tree_.add(NodeKind::Element, Macro::YS, call.position).flags.closed = true;
  }
}

}  // namespace eqd::man
