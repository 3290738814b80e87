// Headings, paragraphs and indents.

#include <algorithm>
#include <cstdint>
#include <utility>

#include "core/text/ascii.h"
#include "man/tree.h"
#include "out_term/man/man_writer.h"
#include "out_term/requests.h"

namespace eqd::term {
namespace {

constexpr size_t kSubheadingIndent = 3;
// mandoc takes a wider indent for a mistake.
constexpr int kMaxIndent = INT16_MAX;

size_t moved(size_t column, int distance) {
  return static_cast<size_t>(std::max<ptrdiff_t>(static_cast<ptrdiff_t>(column) + distance, 0));
}

}  // namespace

void ManWriter::blank_lines() {
  for (int i = 0; i < distance_; ++i) terminal_.blank_line();
}

// A table brings its own space, and the start of a section needs none.
void ManWriter::space_before(const Node& block) {
  terminal_.break_line();
  const Node* first = first_visible_child(*block.body());
  if (first != nullptr && first->is(NodeKind::TableRow)) return;
  if (block.parent->is(Macro::RS) || previous_visible(block) != nullptr) blank_lines();
}

int ManWriter::indent_from(const Node* argument, int fallback) const {
  const auto parsed = argument == nullptr ? std::nullopt : parse_length(argument->text, Unit::En);
  if (!parsed) return fallback;
  const int columns = terminal_.columns(parsed->length, argument->position);
  if (parsed->length.columns() > kMaxIndent) return default_indent_;
  return std::max(columns, -static_cast<int>(offset_));
}

size_t ManWriter::indented_by(const Node* argument) {
  indent_ = indent_from(argument, indent_);
  return moved(offset_, indent_);
}

void ManWriter::write_indented_body(const Node& body, size_t left) {
  begin_part(body);
  terminal_.join();
  terminal_.margins = {left, terminal_.page_width};
  write_from(body.first_child);
  terminal_.break_line();
  terminal_.margins.left = offset_;
  end_part(body);
}

void ManWriter::section(const Node& block) {
  indent_ = default_indent_;
  offset_ = section_offset_;
  const Node* previous = previous_visible(block);
  if (previous != nullptr &&
      !(previous->is(block.macro) && first_visible_child(*previous->body()) == nullptr)) {
    blank_lines();
  }

  const Node& head = *block.head();
  begin_part(head);
  terminal_.set_font(Font::Bold);
  terminal_.margins = {block.is(Macro::SS) ? kSubheadingIndent : 0, offset_};
  terminal_.field.shares_line = terminal_.field.wraps_past = true;
  terminal_.field.gap = offset_;
  write_from(head.first_child);
  terminal_.break_line();
  end_part(head);

  const Node& body = *block.body();
  begin_part(body);
  terminal_.margins = {offset_, terminal_.page_width};
  terminal_.field = {};
  write_from(body.first_child);
  terminal_.break_line();
  end_part(body);
}

void ManWriter::paragraph(const Node& block) {
  indent_ = default_indent_;
  space_before(block);
  begin_part(*block.body());
  terminal_.margins.left = offset_;
  write_from(block.body()->first_child);
  end_part(*block.body());
}

void ManWriter::hanging_paragraph(const Node& block) {
  space_before(block);
  const Node& body = *block.body();
  begin_part(body);
  if (body.first_child != nullptr) {
    if (!body.first_child->flags.no_fill)
      terminal_.field = {.shares_line = true, .wraps_past = true, .gap = 2};
    terminal_.margins = {offset_, indented_by(block.head()->first_child)};
    write_from(body.first_child);
  }
  terminal_.break_line();
  // groff leaves an empty line for an empty paragraph.
  if (body.first_child == nullptr) terminal_.blank_line();
  terminal_.field = {};
  terminal_.margins = {offset_, terminal_.page_width};
  end_part(body);
}

void ManWriter::indented_paragraph(const Node& block) {
  space_before(block);
  const Node& head = *block.head();
  const Node* tag = head.first_child;
  const size_t left = indented_by(tag == nullptr ? nullptr : tag->next);
  begin_part(head);
  terminal_.field.shares_line = true;
  terminal_.field.gap = 1;
  terminal_.margins = {offset_, left};
  if (tag != nullptr) write(*tag);
  terminal_.flush();
  terminal_.field = {};
  end_part(head);
  write_indented_body(*block.body(), left);
}

void ManWriter::tagged_paragraph(const Node& block) {
  if (block.is(Macro::TP)) space_before(block);
  const Node& head = *block.head();
  const Node* tag = man::first_of_tag(head);
  const size_t left = indented_by(head.first_child == tag ? nullptr : head.first_child);
  begin_part(head);
  terminal_.field.shares_line = terminal_.field.counts_trailing_blanks = true;
  terminal_.field.gap = 1;
  terminal_.margins = {offset_, left};
  write_from(tag);
  terminal_.flush();
  end_part(head);
  terminal_.field = {};
  write_indented_body(*block.body(), left);
}

void ManWriter::relative_indent(const Node& block) {
  terminal_.break_line();
  const Node* argument = block.head()->first_child;
  const int distance = argument == nullptr ? indent_ : indent_from(argument, default_indent_);
  const size_t outer_offset =
      std::exchange(offset_, std::min(moved(offset_, distance), terminal_.context().limits.width));
  const int outer_indent = std::exchange(indent_, default_indent_);

  const Node& body = *block.body();
  begin_part(body);
  terminal_.margins = {offset_, terminal_.page_width};
  write_from(body.first_child);
  terminal_.break_line();
  terminal_.margins.left = offset_ = outer_offset;
  indent_ = outer_indent;
  end_part(body);
}

void ManWriter::synopsis(const Node& block) {
  const Node* previous = previous_visible(block);
  if (previous == nullptr || !previous->is(Macro::SY)) space_before(block);
  const Node& head = *block.head();
  const Node& body = *block.body();
  const size_t width =
      1 + (head.first_child == nullptr ? 0 : terminal_.width_of(head.first_child->text));

  begin_part(head);
  terminal_.margins = {offset_, offset_ + width};
  if (body.first_child == nullptr || !body.first_child->flags.no_fill)
    terminal_.field.shares_line = true;
  terminal_.set_font(Font::Bold);
  write_from(head.first_child);
  terminal_.flush();
  terminal_.field.shares_line = false;
  end_part(head);
  indent_ = static_cast<int>(std::min<size_t>(width, kMaxIndent));
  write_indented_body(body, offset_ + width);
}

// .EX and .EE end the first line of a hanging paragraph, as .nf and .fi do.
void ManWriter::example(const Node& element) {
  terminal_.break_line();
  if (!element.parent->is(Macro::HP) || terminal_.margins.right >= terminal_.page_width) return;
  terminal_.margins = {terminal_.margins.right, terminal_.page_width};
  terminal_.field = {};
}

void ManWriter::indent(const Node& element) {
  terminal_.break_line();
  size_t& left = terminal_.margins.left;
  if (element.first_child == nullptr) {
    left = offset_;
    return;
  }
  const std::string_view text = element.first_child->text;
  const bool is_relative = is_one_of(peek(text, 0), "+-");
  const auto parsed = parse_length(text, Unit::En);
  if (!parsed) return;
  const int columns = terminal_.columns(parsed->length, element.position);
  left = moved(is_relative ? left : 0, columns);
  if (left > kMaxIndent || parsed->length.columns() > kMaxIndent)
    left = static_cast<size_t>(default_indent_);
}

void ManWriter::paragraph_distance(const Node& element) {
  if (element.first_child == nullptr) {
    distance_ = 1;
  } else if (const auto parsed = parse_length(element.first_child->text, Unit::Line)) {
    distance_ = vertical_lines(terminal_, parsed->length, element.position);
  }
}

void ManWriter::default_tabs(const Node& /*element*/) {
  terminal_.tabs.set_every(TabStops::kDefaultInterval);
}

}  // namespace eqd::term
