#include <algorithm>
#include <cmath>
#include <string>

#include "core/settings/profile.h"
#include "core/text/length.h"
#include "core/text/text.h"
#include "man/parser.h"

namespace eqd::man {
namespace {

using enum Macro;

// What the start of a block is to the blocks that are open.
enum class Boundary : uint8_t { None, Paragraph, Subsection, Section };

// The boundaries at which a block ends.
struct Terminators {
  bool paragraph = false;
  bool subsection = false;
  bool section = false;

  constexpr bool has(Boundary boundary) const {
    return (boundary == Boundary::Paragraph && paragraph) ||
           (boundary == Boundary::Subsection && subsection) ||
           (boundary == Boundary::Section && section);
  }
};

constexpr Terminators kSections{.section = true};
constexpr Terminators kHeadings{.subsection = true, .section = true};
constexpr Terminators kAnyBoundary{.paragraph = true, .subsection = true, .section = true};

// How the blocks of one macro nest.
struct NestingRule {
  Macro macro = None;
  Boundary starts = Boundary::None;
  Terminators ends_at;
  bool wants_closer = false;  // its absence is an error, and such blocks nest without bound
};

constexpr NestingRule kBlockKinds[] = {
    {SH, Boundary::Section, kSections},         {SS, Boundary::Subsection, kHeadings},
    {PP, Boundary::Paragraph, kAnyBoundary},    {IP, Boundary::Paragraph, kAnyBoundary},
    {HP, Boundary::Paragraph, kAnyBoundary},    {TP, Boundary::Paragraph, kAnyBoundary},
    {TQ, Boundary::Paragraph, kAnyBoundary},    {SY, Boundary::Paragraph, kAnyBoundary},
    {RS, Boundary::Paragraph, kHeadings, true}, {UR, Boundary::None, kHeadings, true},
    {MT, Boundary::None, kHeadings, true},
};
constexpr MacroTable<NestingRule> kKinds(kBlockKinds);

// Between statements, the open nodes are Bodies and their Blocks, up to the root or a table cell.
const Node* block_of(const Node& open) { return open.is(NodeKind::Body) ? open.parent : nullptr; }
const Node* block_around(const Node& block) { return block_of(*block.parent); }

void end_blocks_at(TreeBuilder& tree, Boundary boundary) {
  while (tree.current().is(NodeKind::Body) && kKinds[tree.current().macro].ends_at.has(boundary)) {
    tree.close();
    tree.close();
  }
}

// The innermost open block of a macro, or one that is so many of its kind further out.
const Node* find_open(const TreeBuilder& tree, Macro macro, size_t passed) {
  const Node* block = block_of(tree.current());
  while (block != nullptr && (!block->is(macro) || passed-- > 0)) block = block_around(*block);
  return block;
}

size_t count_open(const TreeBuilder& tree, Macro macro) {
  size_t count = 0;
  for (const Node* block = block_of(tree.current()); block != nullptr;
       block = block_around(*block)) {
    if (block->is(macro)) ++count;
  }
  return count;
}

Node& open_head(TreeBuilder& tree, Macro macro, Position position) {
  tree.open(NodeKind::Block, macro, position);
  return tree.open(NodeKind::Head, macro, position);
}

void drop(Context& context, TreeBuilder& tree, Node& node, std::string_view obstacle) {
  context.report(msg::kLineScopeBroken, node.position,
                 {obstacle, " breaks ", macro_name(node.macro)});
  tree.close(node);
  unlink(node);
}

// An unfinished Head has words if its last line ended in \c.
bool has_words(const Node& head) {
  const Node* last = head.last_child;
  if (last == nullptr || is_request(last->macro)) return false;
  if (last->last_child != nullptr) last = last->last_child;
  return last->is_text() && last->text.find("\\c") != std::string_view::npos;
}

}  // namespace

void begin_body(TreeBuilder& tree, Position position) {
  tree.close();
  Node& block = tree.current();
  tree.open(NodeKind::Body, block.macro, position);
  // A label is filled in either mode. A link is part of the text around it.
  const bool meets_no_fill = block.flags.no_fill || tree.no_fill;
  if (meets_no_fill && kKinds[block.macro].starts != Boundary::None) mark_filled(block);
}

void Blocks::open(const Statement& statement) {
  const NestingRule& kind = kKinds[statement.macro()];
  // An empty paragraph stays, to space the .RS that goes into it.
  const bool fills_paragraph =
      kind.macro == RS && tree_.last().is(PP) && tree_.last().first_child == nullptr;
  if (!fills_paragraph) end_blocks_at(tree_, kind.starts);
  if (kind.wants_closer && !tree_.may_nest(statement.position)) {
    ++left_out_;
    return;
  }
  if (kind.starts > Boundary::Paragraph) tree_.no_fill = false;

  Node& head = open_head(tree_, kind.macro, statement.position);
  if (statement.written != kind.macro &&
      language_profile(context_.options).names_paragraph_synonyms) {
    head.parent->text = macro_name(statement.written);
  }
  add_arguments(host_, statement);
  simplify_width(context_, head);
  if (kind.macro == RS) move_margin(*head.parent, +1);
  const LabelLine label = statement.syntax.label;
  if (label == LabelLine::OnThisLine ||
      (label == LabelLine::OnEither && head.first_child != nullptr)) {
    begin_body(tree_, statement.position);
  }
}

void Blocks::close(const Statement& statement) {
  if (left_out_ > 0) {
    --left_out_;
    return;
  }
  roff::Line rest = statement.arguments;
  const std::optional<size_t> passed = indents_to_pass(statement, rest);
  if (!passed) return;
  const Node* block = find_open(tree_, statement.syntax.opener, *passed);
  if (block == nullptr) return skip_closer(statement);

  const Node& last_inside = tree_.last();
  tree_.close(*block);
  if (block->is(RS)) move_margin(*block, -1);
  if (!rest.at_end()) {
    Node& punctuation = host_.add_text(rest.rest(), statement.position);
    punctuation.flags.closing_delimiter = true;
    punctuation.flags.ends_sentence = ends_sentence(punctuation.text);
  }
  // A paragraph that was opened last of all is meant for what follows the block.
  if (last_inside.is(PP)) {
    end_blocks_at(tree_, Boundary::Paragraph);
    open_head(tree_, PP, last_inside.position);
    begin_body(tree_, last_inside.position);
  }
  // It keeps two synopses apart that .YS parts.
  if (block->is(SY) && &tree_.last() == block) tree_.add(NodeKind::Element, YS, statement.position);
}

void Blocks::close_all() {
  // The limit on memory may have ended the input before a Block had its parts.
  if (Node& block = tree_.current(); block.is(NodeKind::Block)) {
    tree_.close();
    unlink(block);
  }
  for (; !tree_.at_top(); tree_.close()) {
    const Node& node = tree_.current();
    if (node.is(NodeKind::Block) && kKinds[node.macro].wants_closer) {
      context_.report(msg::kBlockNotClosed, node.position, {macro_name(node.macro)});
    }
  }
}

// .RE's argument is the level to return to: with three indents open, ".RE 2" passes the
// innermost and closes the second. Nothing if there are too few.
std::optional<size_t> Blocks::indents_to_pass(const Statement& statement, roff::Line& arguments) {
  if (statement.macro() != RE || arguments.at_end()) return 0;
  const size_t start = arguments.at + (arguments.next() == '"' ? 1 : 0);
  const std::string_view word = host_.read_argument(arguments);
  const size_t sign = is_one_of(peek(word, 0), "+-") && is_digit(peek(word, 1)) ? 1 : 0;
  const size_t digits = word.find_first_not_of("0123456789", sign);
  if (digits != std::string_view::npos) {
    context_.report(msg::kExcessArguments, arguments.position_of(start + digits),
                    {"RE ... ", tail(word, digits)});
  }
  const int64_t level = leading_integer(word) == 0 ? 1 : leading_integer(word);
  const auto open = static_cast<int64_t>(count_open(tree_, RS));
  if (open >= level) return static_cast<size_t>(open - level);
  context_.report(msg::kFewerIndentsOpen, statement.position, {"RE ", std::to_string(level)});
  return std::nullopt;
}

// With no block to close, it still ends the paragraph, and .RE the line.
void Blocks::skip_closer(const Statement& statement) {
  context_.report(msg::kBlockNotOpen, statement.position, {macro_name(statement.macro())});
  end_blocks_at(tree_, Boundary::Paragraph);
  if (statement.macro() != RE) return;
  tree_.add(NodeKind::Element, br, statement.position).flags.starts_line = true;
}

// Pages made by docutils read groff's private register to restore their indent.
void Blocks::move_margin(const Node& indent, int direction) {
  const Node* argument = indent.first_child->first_child;
  if (argument == nullptr) return;
  int& margin = host_.number_register("an-margin");
  if (margin == 0 && direction > 0)
    margin = language_profile(context_.options).man_margin * kUnitsPerColumn;
  const auto parsed = parse_length(argument->text, Unit::En);
  const double units = parsed ? std::clamp(parsed->length.amount * kUnitsPerColumn, 0.0, 1e6) : 0;
  margin = static_cast<int>(std::clamp(margin + direction * std::floor(units), -1e9, 1e9));
}

void drop_unfinished(Context& context, TreeBuilder& tree, LineRole role, std::string_view name) {
  if (role == LineRole::Words || role == LineRole::Setting) return;
  // Of several fonts, only the last lacks content: each of the others holds the next.
  while (is_unfinished_font(tree.current())) {
    drop(context, tree, tree.current(), name);
    if (!language_profile(context.options).breaks_waiting_fonts_together) break;
  }
  close_fonts(tree);

  const Node& head = tree.current();
  if (role == LineRole::Phrase || !head.is(NodeKind::Head)) return;
  if (context.repairs("unfinished-tags") && has_words(head)) {
    begin_body(tree, head.position);
  } else {
    drop(context, tree, *head.parent, name);
  }
}

void close_fonts(TreeBuilder& tree) {
  while (is_unfinished_font(tree.current())) tree.close();
}

void complete_statement(TreeBuilder& tree, Position position) {
  close_fonts(tree);
  if (tree.current().is(NodeKind::Head)) begin_body(tree, position);
}

void drop_unfinished_at_end(Context& context, TreeBuilder& tree) {
  while (is_unfinished_font(tree.current())) drop(context, tree, tree.current(), "EOF");
  drop_unfinished(context, tree, LineRole::Structure, "EOF");
}

}  // namespace eqd::man
