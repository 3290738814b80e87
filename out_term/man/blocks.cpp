// Headings, paragraphs and indents.

#include <algorithm>

#include "man/tree.h"
#include "out_term/man/describer.h"

namespace eqd::term {
namespace {

constexpr int kSubheadingIndent = 3;
// mandoc takes a wider indent for a mistake.
constexpr int kMaxIndent = INT16_MAX;

constexpr LabelShape kHeading{
    .follows = Follows::Below, .gap = 0, .wraps = Wraps::UnderBody, .leads_tabs = false};
constexpr LabelShape kFirstOfHanging{.gap = 2, .wraps = Wraps::UnderBody, .leads_tabs = false};
constexpr LabelShape kMark{Follows::IfRoom, 1};
constexpr LabelShape kTag{Follows::IfRoom, 1, Wraps::UnderItself, true};

size_t column_at(SignedUnits place) {
  return static_cast<size_t>(units_to_columns(std::max(place, 0)));
}

bool is_empty(const Node& block) { return first_visible_child(*block.body()) == nullptr; }

}  // namespace

// A new margin overrules a .ti that still waits for its line.
Frame ManDescriber::frame_from(SignedUnits left) {
  composer.shift_next_line(0);
  exact_left_ = left;
  return {column_at(left), settings().line_length};
}

ManDescriber ManDescriber::within(const Frame& inner) const {
  ManDescriber describer = *this;
  describer.frame = inner;
  describer.hanging_left_.reset();
  return describer;
}

// No change of font reaches into a Head or a Body.
void ManDescriber::open_part(const Node& part, Font font) {
  add_tag(part);
  settings().fonts = {font};
}

void ManDescriber::describe_body(const Node& block) {
  open_part(*block.body());
  describe_lines(block.body()->first_child);
  block_end(block);
}

void ManDescriber::add_distance() {
  composer.add_space(frame, std::max(text_.paragraph_distance, 0));
}

// The start of a section needs no space, and a table may bring its own.
void ManDescriber::open_paragraph(const Node& block) {
  end_passage();
  const Node* first = first_visible_child(*block.body());
  const TerminalProfile& profile = page().profile;
  if (first != nullptr && first->is(NodeKind::TableRow) && profile.tables_bring_space) return;
  const Node* outermost = &block;
  while (previous_visible(*outermost) == nullptr) {
    if (!outermost->parent->is(Macro::RS)) return;
    if (profile.insets_start_with_space) break;
    outermost = outermost->parent->parent;
  }
  add_distance();
}

void ManDescriber::open_table(const tbl::Row& first, const Node& node) {
  const bool opens_paragraph =
      previous_visible(node) == nullptr &&
      (node.parent->is(Macro::PP) || node.parent->is(Macro::SH) || node.parent->is(Macro::SS));
  if (page().profile.tables_bring_space || (sticks_out_above(first) && !opens_paragraph))
    return add_blank_line();
  composer.end_paragraph(frame);
}

SignedUnits ManDescriber::measure(const Length& length, Position position) const {
  const int columns = page().columns(length, position);
  const bool is_exact = page().profile.indents_keep_fractions && columns == length.columns();
  return is_exact ? length.basic_units()
                  : in_units(std::clamp(columns, -2 * kMaxIndent, 2 * kMaxIndent));
}

std::optional<SignedUnits> ManDescriber::indent_in(const Node* argument) const {
  const auto parsed = argument == nullptr ? std::nullopt : parse_length(argument->text, Unit::En);
  if (!parsed) return std::nullopt;
  const SignedUnits indent = measure(parsed->length, argument->position);
  if (parsed->length.columns() > kMaxIndent) return in_units(text_.default_indent);
  return std::max(indent, -margin_);
}

// An indent that a paragraph gives holds for those after it.
SignedUnits ManDescriber::body_start(const Node* argument) {
  indent_ = indent_in(argument).value_or(indent_);
  return margin_ + indent_;
}

void ManDescriber::section(const Node& block) {
  const Node* previous = previous_visible(block);
  if (previous != nullptr && !(previous->is(block.macro) && is_empty(*previous))) add_distance();
  margin_ = in_units(static_cast<int>(text_.section_margin));
  indent_ = in_units(text_.default_indent);

  const SignedUnits left = block.is(Macro::SS) ? in_units(kSubheadingIndent) : 0;
  ManDescriber heading = within(frame_from(left).labelled(text_.section_margin, kHeading));
  heading.emboldens_italic = page().profile.headings_embolden_italic;
  open_part(*block.head(), Font::Bold);
  heading.describe_lines(block.head()->first_child);
  heading.end_passage();

  frame = frame_from(margin_);
  describe_body(block);
  end_passage();
}

void ManDescriber::paragraph(const Node& block) {
  open_paragraph(block);
  indent_ = in_units(text_.default_indent);
  frame = frame_from(margin_);
  describe_body(block);
}

// Up to its first break, a filled .HP is a label: if that is short, the rest follows beside it.
void ManDescriber::hanging_paragraph(const Node& block) {
  open_paragraph(block);
  const Node* first = block.body()->first_child;
  if (first == nullptr) {
    describe_body(block);
    return add_blank_line();  // as groff does
  }
  const SignedUnits left = body_start(block.head()->first_child);
  const Frame whole = frame_from(margin_);
  ManDescriber body =
      within(first->flags.no_fill ? whole : whole.labelled(column_at(left), kFirstOfHanging));
  body.hanging_left_ = left;
  body.describe_body(block);
  body.end_passage();
  frame = frame_from(margin_);
}

void ManDescriber::end_hanging() {
  if (hanging_left_) frame = frame_from(*hanging_left_);
  hanging_left_.reset();
}

// The label is `first` and, for a tag, all that follows it in the Head.
void ManDescriber::labelled_paragraph(const Node& block, const Node* first, SignedUnits body_left,
                                      LabelShape shape) {
  ManDescriber label = within(frame_from(margin_).labelled(column_at(body_left), shape));
  if (block.is(Macro::SY)) {
    const Node* arguments = block.body()->first_child;
    if (arguments != nullptr && arguments->flags.no_fill) label.frame.label.reset();
  }
  open_part(*block.head(), block.is(Macro::SY) ? Font::Bold : Font::Roman);
  if (first != nullptr) label.describe_lines(first, block.is(Macro::IP) ? first->next : nullptr);
  label.end_passage(IfEmpty::Stays);
  if (page().profile.bodies_continue_labels) composer.continue_line();

  ManDescriber body = within(frame_from(body_left));
  body.describe_body(block);
  body.end_passage();
  indent_ = body.indent_;
  frame = frame_from(margin_);
}

void ManDescriber::indented_paragraph(const Node& block) {
  open_paragraph(block);
  const Node* mark = block.head()->first_child;
  labelled_paragraph(block, mark, body_start(mark == nullptr ? nullptr : mark->next), kMark);
}

void ManDescriber::tagged_paragraph(const Node& block) {
  if (block.is(Macro::TP)) open_paragraph(block);
  const Node* argument = block.head()->first_child;
  const Node* tag = man::first_of_tag(*block.head());
  labelled_paragraph(block, tag, body_start(argument == tag ? nullptr : argument), kTag);
}

void ManDescriber::synopsis(const Node& block) {
  const Node* previous = previous_visible(block);
  if (previous == nullptr || !previous->is(Macro::SY)) open_paragraph(block);
  const Node* name = block.head()->first_child;
  const size_t width = 1 + (name == nullptr ? 0 : width_of(page(), name->text));
  indent_ = in_units(static_cast<int>(std::min<size_t>(width, kMaxIndent)));
  labelled_paragraph(block, name, margin_ + indent_, {Follows::IfRoom, 0});
}

void ManDescriber::inset(const Node& block) {
  end_passage();
  const Node* argument = block.head()->first_child;
  const SignedUnits usual = in_units(text_.default_indent);
  const SignedUnits fallback = page().profile.bad_insets_take_margin
                                   ? in_units(static_cast<int>(text_.section_margin))
                                   : usual;
  const SignedUnits distance =
      argument == nullptr ? indent_ : indent_in(argument).value_or(fallback);
  const auto widest = static_cast<int>(std::min<size_t>(page().context.limits.width, kMaxIndent));
  const SignedUnits margin = std::clamp(margin_ + distance, 0, in_units(widest));

  ManDescriber inner = within(frame_from(margin));
  inner.margin_ = margin;
  inner.indent_ = usual;
  inner.describe_body(block);
  inner.end_passage();
  frame = frame_from(margin_);
}

// .EX and .EE end the first line of a hanging paragraph, as .nf and .fi do.
void ManDescriber::example(const Node& element) {
  end_passage();
  block_end(element);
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
  if (!is_one_of(peek(text, 0), "+-")) frame.left = frame_from(0).left;
  if (column_at(exact_left_) != frame.left) exact_left_ = in_units(static_cast<int>(frame.left));
  exact_left_ = std::max(exact_left_ + measure(parsed->length, element.position), 0);
  const size_t left = column_at(exact_left_);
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

void ManDescriber::default_tabs(const Node& /*element*/) {
  settings().tabs = &kHalfInchTabs;
  if (!page().profile.default_tabs_keep_font) settings().fonts = {};
}

}  // namespace eqd::term
