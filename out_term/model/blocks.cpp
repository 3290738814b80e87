#include <algorithm>
#include <string>
#include <variant>

#include "eqn/tree.h"
#include "out_term/equations.h"
#include "out_term/model/describer.h"

namespace eqd::term {
namespace {

constexpr size_t kFirstLineIndent = 3;
constexpr size_t kInset = 4;
constexpr size_t kLeastRoom = 20;

// Deeply nested blocks stop moving in before they have no room left.
Frame inset(Frame frame, size_t left, size_t right = 0) {
  if (frame.room() < left + right + kLeastRoom) return frame;
  frame.left += left;
  frame.right -= right;
  return frame;
}

// A display stands out by its indent, since a terminal has one font. Only a cell starts at 0.
Frame as_typed(Frame frame) {
  frame.fill = Fill::AsTyped;
  return frame.left == 0 ? frame : inset(frame, kInset);
}

Alignment alignment_of(model::Alignment alignment, Alignment around) {
  if (alignment == model::Alignment::Centre) return Alignment::Centre;
  return alignment == model::Alignment::Right ? Alignment::Right : around;
}

}  // namespace

void ModelDescriber::describe(model::Blocks blocks) {
  for (const model::Block& block : blocks) {
    if (&block != blocks.begin()) add_blank_line();
    std::visit([&](const auto& each) { describe(each); }, block.content);
  }
}

void ModelDescriber::describe(const model::Paragraph& paragraph) {
  if (paragraph.indentation == model::Indentation::Hanging) {
    return describe_hanging(paragraph.content);
  }
  ModelDescriber text = in(paragraph.is_unfilled ? as_typed(frame) : frame);
  if (paragraph.alignment != model::Alignment::Left) text.frame.left = frame.left;
  text.frame.alignment = alignment_of(paragraph.alignment, frame.alignment);
  if (paragraph.indentation == model::Indentation::FirstLine) {
    composer.shift_next_line(kFirstLineIndent);
  }
  text.add_inlines(paragraph.content);
  text.end_passage();
}

void ModelDescriber::describe_hanging(model::Inlines content) {
  ModelDescriber text = in(inset(frame, kInset));
  composer.shift_next_line(-static_cast<ptrdiff_t>(text.frame.left - frame.left));
  text.add_inlines(content);
  text.end_passage();
}

// Every heading starts at the edge of the page, and its lines hang from its number.
void ModelDescriber::describe(const model::Section& section) {
  const std::string number = section.number.empty() ? "" : std::string(section.number) + ".  ";
  const size_t hang = width_of_plain(page(), number);
  ModelDescriber heading = in({hang, frame.right});
  composer.add_tag(section.anchor);
  composer.shift_next_line(-static_cast<ptrdiff_t>(hang));
  heading.add_plain(number, {.is_bold = true});
  heading.add_inlines(section.heading, {.is_bold = true});
  heading.end_passage(IfEmpty::Stays);
  if (!section.body.empty()) add_blank_line();
  describe(section.body);
}

void ModelDescriber::describe(const model::Code& code) {
  ModelDescriber text = in(as_typed(frame));
  text.add_inlines(code.content);
  text.end_passage();
}

void ModelDescriber::describe(const model::Synopsis& synopsis) {
  for (const model::Usage& usage : synopsis.usages) {
    if (usage.follows_gap && &usage != synopsis.usages.begin()) add_blank_line();
    usage.is_unfilled ? describe(model::Code{usage.content}) : describe_hanging(usage.content);
  }
}

// Only running text can share a line with the label that waits for it.
void ModelDescriber::describe_beside_label(model::Blocks body) {
  if (body.empty() || body.front().as<model::Paragraph>() == nullptr) composer.end_paragraph(frame);
  describe(body);
}

void ModelDescriber::describe_item(std::string_view marker, size_t margin, model::Blocks body) {
  ModelDescriber text = in(inset(frame, margin));
  add_plain(marker);
  composer.end_passage(frame.labelled(text.frame.left, {}));
  text.describe_beside_label(body);
}

void ModelDescriber::describe(const model::List& list) {
  size_t widest = 0;
  for (const model::ListItem& item : list.items) {
    widest = std::max(widest, width_of_plain(page(), item.marker));
  }
  for (const model::ListItem& item : list.items) {
    if (!list.is_compact && &item != list.items.begin()) add_blank_line();
    describe_item(item.marker, widest + 2, item.body);
  }
}

void ModelDescriber::describe(const model::DefinitionList& list) {
  ModelDescriber text = in(inset(frame, kInset + 1));
  ModelDescriber label = in(frame.labelled(text.frame.left, {}));
  for (const model::Definition& item : list.items) {
    if (!list.is_compact && &item != list.items.begin()) add_blank_line();
    for (const model::Tag& tag : item.tags) {
      if (&tag != item.tags.begin()) composer.end_paragraph(frame);
      label.add_inlines(tag.content);
      label.end_passage();
    }
    text.describe_beside_label(item.body);
  }
}

void ModelDescriber::describe(const model::Inset& blocks) {
  using enum model::InsetKind;
  const size_t left = blocks.kind == Keep ? 0 : blocks.kind == Centred ? 2 * kInset : kInset;
  in(inset(frame, left, blocks.kind == Quotation ? kInset : 0)).describe(blocks.body);
}

// A drawn equation finds its own place in the frame, and each brings its label.
void ModelDescriber::describe(const model::Equations& equations) {
  const bool is_drawn = page().context.options.terminal.math_2d;
  ModelDescriber display = in(is_drawn ? frame : inset(frame, kInset));
  for (const model::Formula& formula : equations.formulas) {
    if (page().tall_equation && &formula != equations.formulas.begin()) add_blank_line();
    Node node;
    node.kind = NodeKind::Equation;
    node.flags.starts_line = true;
    node.equation = formula.equation;
    describe_equation(display, node);
    display.end_passage();
  }
}

void ModelDescriber::describe(const model::Figure& figure) {
  ModelDescriber text = in(inset(frame, kInset, kInset));
  text.add_plain(std::string("[A picture in ").append(figure.language), {.is_italic = true});
  for (const model::Inlines& label : figure.labels) {
    text.add_plain(&label == figure.labels.begin() ? ": " : "; ");
    text.add_inlines(label);
  }
  text.add_plain("]", {.is_italic = true});
  text.end_passage();
}

void ModelDescriber::describe(const model::Contents& /*contents*/) {
  for (const model::Section* section : paper_.outline) {
    ModelDescriber entry = in(inset(frame, kFirstLineIndent * (section->level - 1U)));
    if (!section->number.empty()) entry.add_plain(std::string(section->number) + ".  ");
    entry.describe_hanging(section->heading);
  }
}

}  // namespace eqd::term
