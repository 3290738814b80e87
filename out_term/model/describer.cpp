// Describes a paper: its blocks, the words in them, its cover and its footnotes.
#include "out_term/model/describer.h"

#include <algorithm>
#include <string>
#include <variant>

#include "core/text/unicode.h"
#include "eqn/tree.h"
#include "model/plain_text.h"
#include "out_term/page.h"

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

constexpr size_t kPaperIndent = 3;
constexpr size_t kAbstractInset = 6;
constexpr TabStops kPaperTabs(8);

// A blank line, unless nothing has been written yet.
void separate(ModelDescriber& body) {
  if (body.composer.setter().lines() > 0) body.add_blank_line();
}

void describe_cover(ModelDescriber& body, const model::Cover& cover) {
  const size_t width = body.frame.right;
  ModelDescriber centred = body.in({0, width, Alignment::Centre});
  centred.add_passage(cover.title, {.is_bold = true});
  for (const model::Authors& authors : cover.authors) {
    separate(body);
    centred.add_passage(authors.names, {.is_italic = true});
    centred.add_passage(authors.institution);
  }
  if (!body.paper().date.empty()) {
    separate(body);
    centred.add_plain(body.paper().date);
    centred.end_passage();
  }
  if (!cover.abstract_heading.empty()) separate(body);
  centred.add_passage(cover.abstract_heading, {.is_italic = true});
  if (cover.abstract.empty()) return;
  separate(body);
  const size_t margin = std::min(kAbstractInset, width / 10);
  body.in({margin, width - margin}).describe(cover.abstract);
}

// A terminal has no foot of the page but the end.
void describe_footnotes(ModelDescriber& body) {
  separate(body);
  body.add_word(R"(\l'20n')");
  body.end_passage();
  size_t widest = 0;
  for (const model::Footnote* note : body.paper().footnotes) {
    widest = std::max(widest, width_of_plain(body.page(), note->mark));
  }
  for (const model::Footnote* note : body.paper().footnotes) {
    separate(body);
    body.describe_item(std::string("[").append(note->mark) + ']', widest + 3, note->body);
  }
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
  text.add_passage(paragraph.content);
}

void ModelDescriber::describe_hanging(model::Inlines content) {
  ModelDescriber text = in(inset(frame, kInset));
  composer.shift_next_line(-static_cast<ptrdiff_t>(text.frame.left - frame.left));
  text.add_passage(content);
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
  in(as_typed(frame)).add_passage(code.content);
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
      label.add_passage(tag.content);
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

size_t width_of_plain(Page& page, std::string_view text) {
  return width_of(page, as_roff_text(text));
}

void ModelDescriber::add_plain(std::string_view text, SpanStyle style) {
  WordFormat how = word_format(Breaks::AtSpacesAndHyphens);
  how.link = style.link;
  composer.in_font(terminal_font(style.is_bold, style.is_italic),
                   [&] { composer.add_word(Gap::None, as_roff_text(text), how); });
}

void ModelDescriber::add_inlines(model::Inlines inlines, SpanStyle style) {
  for (const model::Inline& each : inlines) add_inline(each, style);
}

void ModelDescriber::add_inline(const model::Inline& each, SpanStyle style) {
  using model::InlineKind, model::Role;
  switch (each.kind) {
    case InlineKind::Text: return add_plain(each.text, style);
    case InlineKind::Span:
      if (each.role == Role::Superscript || each.role == Role::Subscript) {
        return add_script(each, style);
      }
      style.is_bold |= customary_font(each.role).is_bold;
      style.is_italic |= customary_font(each.role).is_italic;
      return add_inlines(each.content, style);
    case InlineKind::Link:
      style.link = page().link_to("", as_roff_text(each.text));
      add_inlines(each.content, style);
      // The reader may have no other way to learn the address.
      if (!each.text.ends_with(model::plain_text(each.content))) {
        add_plain(std::string(" <").append(each.text).append(">"), {.link = style.link});
      }
      return;
    case InlineKind::PageLink:
    case InlineKind::Reference: return add_inlines(each.content, style);
    case InlineKind::Math:
      return composer.add_word(
          Gap::None, make_equation_mark(page().context.arena, each.equation->index), word_format());
    case InlineKind::Note: return add_plain(std::string("[").append(each.footnote->mark) + ']');
    case InlineKind::Break: return end_passage(IfEmpty::Stays);
  }
}

void ModelDescriber::add_script(const model::Inline& span, SpanStyle style) {
  const bool is_raised = span.role == model::Role::Superscript;
  const std::string plain = model::plain_text(span.content);
  const std::string text = as_roff_text(plain);
  const Run script{.kind = is_raised ? RunKind::Raised : RunKind::Lowered, .text = text};
  const ScriptForm form = form_of(script, page().utf8);
  if (form.is_small) {
    std::string small;
    for_each_character(plain, [&](char32_t c) { append_utf8(small_character(script, c), small); });
    return add_plain(small, style);
  }
  if (!form.before.empty()) add_plain(form.before, style);
  add_inlines(span.content, style);
  if (!form.after.empty()) add_plain(form.after, style);
}

void describe_paper(Composer& composer, const model::Page& paper) {
  const TerminalOptions& options = composer.page().context.options.terminal;
  composer.settings.tabs = &kPaperTabs;
  ModelDescriber body(composer,
                      {options.indent != 0 ? options.indent : kPaperIndent, options.width}, paper);
  if (paper.cover != nullptr) describe_cover(body, *paper.cover);
  if (!paper.body.empty()) separate(body);
  body.describe(paper.body);
  if (!paper.footnotes.empty()) describe_footnotes(body);
}

}  // namespace eqd::term
