#include "out_term/mdoc/describer.h"

#include <algorithm>

#include "core/tree/macro_rows.h"
#include "out_term/equations.h"
#include "out_term/requests.h"
#include "out_term/table/writer.h"
#include "tbl_stub/table.h"

namespace eqd::term {
namespace {

struct Handler {
  Macro macro = Macro::None;
  void (MdocDescriber::*describe)(const Node&) = nullptr;
};

using enum Macro;
constexpr Handler kMacros[] = {
    {Sh, &MdocDescriber::section},      {Ss, &MdocDescriber::subsection},
    {Nd, &MdocDescriber::description},  {Pp, &MdocDescriber::paragraph},
    {Bd, &MdocDescriber::display},      {D1, &MdocDescriber::line_display},
    {Dl, &MdocDescriber::line_display}, {Bf, &MdocDescriber::font_block},
    {Bl, &MdocDescriber::list},         {It, &MdocDescriber::item},
    {Nm, &MdocDescriber::command},      {Tg, &MdocDescriber::anchor},
};
constexpr auto kHandlers = complete_table<Handler>(mdoc::is_layout_macro, kMacros);

// These are tagged after the empty line that they start with.
bool tags_itself(const Node& node) { return node.is(Pp) || node.is(It, NodeKind::Block); }

// Whether nothing prints between a block and a heading, or the start of the page or a cell.
bool follows_heading(const Node& block) {
  for (const Node* node = &block; previous_visible(*node) == nullptr;) {
    do {
      node = node->parent;
      if (node->is(NodeKind::Root) || node->is(NodeKind::Cell)) return true;
    } while (!node->is(NodeKind::Block));
    if (node->is(Sh) || node->is(Ss)) return true;
    if (node->is(It) && mdoc::list_of(*node).list != mdoc::ListType::Item) return false;
  }
  return false;
}

}  // namespace

void MdocDescriber::describe_cell(const Node& cell, Composer& target) const {
  MdocText text(page().context.options.terminal);
  MdocDescriber describer(target, text);
  describer.describe_children(cell);
  target.end_paragraph(describer.frame);
}

void MdocDescriber::visit(const Node& node) {
  const NodeFlags& flags = node.flags;
  const bool is_indented = node.is_text() && node.text.starts_with(' ');
  if (flags.no_fill || flags.hidden || is_indented || node.is(NodeKind::Body) ||
      page().tags != nullptr)
    return visit_unusual(node);
  frame.fill = Fill::Filled;
  if (flags.starts_line) composer.start_input_line();
}

// An input line starts a passage in no-fill mode, and if it starts with a blank.
[[gnu::noinline]] void MdocDescriber::visit_unusual(const Node& node) {
  const NodeFlags flags = node.flags;
  const bool starts_line = flags.starts_line && !composer.continues_line();
  if (starts_line && flags.no_fill) end_passage();
  frame.fill = flags.no_fill ? Fill::AsTyped : Fill::Filled;
  if (flags.hidden) return;
  if (page().tags != nullptr && !tags_itself(node)) add_tag(node);
  if (starts_line && node.is_text() && node.text.starts_with(' ')) end_passage();
  if (flags.starts_line) composer.start_input_line();
  if (node.is(NodeKind::Body)) follow_crossing(node);
}

// The end of a crossed block is the end of every font that began inside it.
[[gnu::noinline]] void MdocDescriber::follow_crossing(const Node& body) {
  auto& open = text_.crossed_blocks;
  Font& font = settings().fonts.current;
  if (mdoc::ends_at_marker(body)) open.push_back({&body, font});
  if (!mdoc::is_end_marker(body)) return;
  const auto found = std::ranges::find(open, &mdoc::real_body(body), &MdocText::CrossedBlock::body);
  if (found == open.end()) return;
  font = found->outer;
  open.erase(found);
}

void MdocDescriber::word(const mdoc::Word& word) {
  if (word.source == nullptr)
    return add_text(word.joint.gap, word.text, Breaks::AtSpaces, Padding::None);
  add_text(word.joint.gap, word.text,
           word.is_unbreakable ? Breaks::Nowhere : breaks_of(*word.source), Padding::Present);
}

void MdocDescriber::line_gap(mdoc::LineGap gap) {
  gap == mdoc::LineGap::Paragraph ? add_blank_line() : end_passage();
}

void MdocDescriber::layout(const Node& node) {
  if (node.is_text()) return add_empty_line();
  if (node.is(NodeKind::Equation)) return describe_equation(*this, node);
  if (node.is(NodeKind::TableRow)) {
    if (node.row->previous == nullptr) open_table(node);
    return describe_table_row(*this, node);
  }
  if (is_request(node.macro)) return describe_request(*this, node);
  if (!mdoc::is_end_marker(node)) return (this->*kHandlers[node.macro].describe)(node);
  if (node.is(Bd)) end_crossed_display(node);
}

MdocDescriber MdocDescriber::within(const Frame& inner) const {
  MdocDescriber describer = *this;
  describer.frame = inner;
  return describer;
}

void MdocDescriber::describe_part(const Node& part) {
  visit(part);
  describe_children(part);
}

void MdocDescriber::describe_passage(const Node& part, const Frame& inner, IfEmpty if_empty) {
  MdocDescriber describer = within(inner);
  describer.describe_part(part);
  describer.end_passage(if_empty);
}

// The word after a declaration keeps its space, even at the start of a line.
void MdocDescriber::end_declaration() {
  end_passage(IfEmpty::Stays);
  composer.add_word(Gap::None, "");
}

int MdocDescriber::measure(std::string_view value, Position position) const {
  const auto parsed = parse_length(value, Unit::En);
  const bool is_length = parsed && parsed->has_unit && parsed->size == value.size();
  const Length length =
      is_length ? parsed->length : Length{static_cast<double>(width_of(page(), value))};
  // As in mandoc, a width beyond all reason counts as none.
  const int columns = page().columns(length, position);
  return columns < length.columns() ? 0 : columns;
}

void MdocDescriber::open_table(const Node& first) {
  composer.end_paragraph(frame);
  const Node* previous = previous_visible(first);
  if (!page().profile.tables_bring_space && previous != nullptr && !previous->is(Pp) &&
      sticks_out_above(*first.row))
    add_blank_line();
}

void MdocDescriber::space_before(const Node& block) {
  if (!follows_heading(block)) add_blank_line();
}

}  // namespace eqd::term
