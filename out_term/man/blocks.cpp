// Headings, paragraphs and indents.

#include <algorithm>
#include <cstdint>

#include "man/tree.h"
#include "out_term/man/describer.h"

namespace eqd::term {
namespace {

constexpr size_t kSubheadingIndent = 3;
// mandoc takes a wider indent for a mistake.
constexpr int kMaxIndent = INT16_MAX;

constexpr LabelShape kHeading{Follows::Below, 0, Wraps::UnderBody};
constexpr LabelShape kFirstOfHanging{Follows::IfRoom, 2, Wraps::UnderBody};
constexpr LabelShape kMark{Follows::IfRoom, 1};
constexpr LabelShape kTag{Follows::IfRoom, 1, Wraps::UnderItself, true};

size_t moved(size_t column, int distance) { return Frame{column}.indented(distance).left; }

bool is_empty(const Node& block) { return first_visible_child(*block.body()) == nullptr; }

}  // namespace

// A new margin overrules a .ti that still waits for its line.
Frame ManDescriber::frame_from(size_t left) {
  composer.shift_next_line(0);
  return {left, settings().line_length};
}

ManDescriber ManDescriber::within(const Frame& inner) const {
  ManDescriber describer = *this;
  describer.frame = inner;
  describer.hanging_column_.reset();
  return describer;
}

void ManDescriber::add_distance() {
  for (int i = 0; i < text_.paragraph_distance; ++i) add_blank_line();
}

// A table brings its own space, and the start of a section needs none.
void ManDescriber::open_paragraph(const Node& block) {
  end_passage();
  const Node* first = first_visible_child(*block.body());
  if (first != nullptr && first->is(NodeKind::TableRow)) return;
  if (block.parent->is(Macro::RS) || previous_visible(block) != nullptr) add_distance();
}

std::optional<int> ManDescriber::columns_in(const Node* argument) const {
  const auto parsed = argument == nullptr ? std::nullopt : parse_length(argument->text, Unit::En);
  if (!parsed) return std::nullopt;
  const int columns = page().columns(parsed->length, argument->position);
  if (parsed->length.columns() > kMaxIndent) return text_.default_indent;
  return std::max(columns, -static_cast<int>(margin_));
}

// An indent that a paragraph gives holds for those after it.
size_t ManDescriber::body_column(const Node* argument) {
  indent_ = columns_in(argument).value_or(indent_);
  return moved(margin_, indent_);
}

void ManDescriber::section(const Node& block) {
  const Node* previous = previous_visible(block);
  if (previous != nullptr && !(previous->is(block.macro) && is_empty(*previous))) add_distance();
  margin_ = text_.section_margin;
  indent_ = text_.default_indent;

  const size_t left = block.is(Macro::SS) ? kSubheadingIndent : 0;
  ManDescriber heading = within(frame_from(left).labelled(margin_, kHeading));
  heading.describe_part(*block.head(), [&] {
    use_font(Font::Bold);
    heading.describe_from(block.head()->first_child);
    heading.end_passage();
  });

  frame = frame_from(margin_);
  describe_part(*block.body(), [&] {
    describe_from(block.body()->first_child);
    end_passage();
  });
}

void ManDescriber::paragraph(const Node& block) {
  open_paragraph(block);
  indent_ = text_.default_indent;
  frame = frame_from(margin_);
  describe_part(*block.body(), [&] { describe_from(block.body()->first_child); });
}

// Up to its first break, a filled one is a label: if that is short, the rest follows beside it.
void ManDescriber::hanging_paragraph(const Node& block) {
  open_paragraph(block);
  const Node* first = block.body()->first_child;
  describe_part(*block.body(), [&] {
    if (first == nullptr) return add_blank_line();  // as groff does
    const size_t column = body_column(block.head()->first_child);
    const Frame whole = frame_from(margin_);
    ManDescriber body =
        within(first->flags.no_fill ? whole : whole.labelled(column, kFirstOfHanging));
    body.hanging_column_ = column;
    body.describe_from(first);
    body.end_passage();
    frame = frame_from(margin_);
  });
}

void ManDescriber::end_hanging() {
  if (hanging_column_) frame = frame_from(*hanging_column_);
  hanging_column_.reset();
}

// The label is `first` and, for a tag, all that follows it in the Head.
void ManDescriber::labelled_paragraph(const Node& block, const Node* first, size_t column,
                                      LabelShape shape) {
  ManDescriber label = within(frame_from(margin_).labelled(column, shape));
  if (block.is(Macro::SY)) {
    const Node* arguments = block.body()->first_child;
    if (arguments != nullptr && arguments->flags.no_fill) label.frame.label.reset();
  }
  label.describe_part(*block.head(), [&] {
    if (block.is(Macro::SY)) use_font(Font::Bold);
    if (first != nullptr) block.is(Macro::IP) ? label.describe(*first) : label.describe_from(first);
    label.end_passage(IfEmpty::Stays);
  });

  ManDescriber body = within(frame_from(column));
  body.describe_part(*block.body(), [&] {
    body.describe_from(block.body()->first_child);
    body.end_passage();
  });
  indent_ = body.indent_;
  frame = frame_from(margin_);
}

void ManDescriber::indented_paragraph(const Node& block) {
  open_paragraph(block);
  const Node* mark = block.head()->first_child;
  labelled_paragraph(block, mark, body_column(mark == nullptr ? nullptr : mark->next), kMark);
}

void ManDescriber::tagged_paragraph(const Node& block) {
  if (block.is(Macro::TP)) open_paragraph(block);
  const Node* argument = block.head()->first_child;
  const Node* tag = man::first_of_tag(*block.head());
  labelled_paragraph(block, tag, body_column(argument == tag ? nullptr : argument), kTag);
}

void ManDescriber::synopsis(const Node& block) {
  const Node* previous = previous_visible(block);
  if (previous == nullptr || !previous->is(Macro::SY)) open_paragraph(block);
  const Node* name = block.head()->first_child;
  const size_t width = 1 + (name == nullptr ? 0 : width_of(page(), name->text));
  indent_ = static_cast<int>(std::min<size_t>(width, kMaxIndent));
  labelled_paragraph(block, name, margin_ + width, {Follows::IfRoom, 0});
}

void ManDescriber::inset(const Node& block) {
  end_passage();
  const Node* argument = block.head()->first_child;
  const int distance =
      argument == nullptr ? indent_ : columns_in(argument).value_or(text_.default_indent);
  const size_t margin = std::min(moved(margin_, distance), page().context.limits.width);

  ManDescriber inner = within(frame_from(margin));
  inner.margin_ = margin;
  inner.indent_ = text_.default_indent;
  inner.describe_part(*block.body(), [&] {
    inner.describe_from(block.body()->first_child);
    inner.end_passage();
  });
  frame = frame_from(margin_);
}

// .EX and .EE end the first line of a hanging paragraph, as .nf and .fi do.
void ManDescriber::example(const Node& /*element*/) {
  end_passage();
  end_hanging();
}

void ManDescriber::indent(const Node& element) {
  end_passage();
  if (element.first_child == nullptr) {
    frame.left = frame_from(margin_).left;
    return;
  }
  const std::string_view text = element.first_child->text;
  const auto parsed = parse_length(text, Unit::En);
  if (!parsed) return;
  const int columns = page().columns(parsed->length, element.position);
  const size_t left =
      moved(is_one_of(peek(text, 0), "+-") ? frame.left : frame_from(0).left, columns);
  const bool is_absurd = left > kMaxIndent || parsed->length.columns() > kMaxIndent;
  frame.left = is_absurd ? static_cast<size_t>(text_.default_indent) : left;
}

void ManDescriber::paragraph_distance(const Node& element) {
  if (element.first_child == nullptr) {
    text_.paragraph_distance = 1;
  } else if (const auto parsed = parse_length(element.first_child->text, Unit::Line)) {
    text_.paragraph_distance = page().lines(parsed->length, element.position);
  }
}

void ManDescriber::default_tabs(const Node& /*element*/) { settings().tabs = &kHalfInchTabs; }

}  // namespace eqd::term
