// Text, and which call has which handler.
#include "ms/describer.h"

#include <algorithm>
#include <string>

#include "eqn/tree.h"
#include "model/storage.h"
#include "model/text/words.h"
#include "ms/signs.h"

namespace eqd::ms {
namespace {

using model::PassageKind;

// Of scopes inside each other, and of diversions that replay each other.
constexpr size_t kDeepest = 16;

bool ends(Scope scope, Call call) {
  switch (scope) {
    case Scope::CoverText: return starts_block(call) || call == Call::AbstractEnd;
    case Scope::Abstract: return is_heading(call) || call == Call::AbstractEnd;
    case Scope::Footnote:
      return is_heading(call) || call == Call::FootnoteEnd || call == Call::Footnote;
    case Scope::Keep: return is_heading(call) || call == Call::KeepEnd;
    case Scope::CentredBlock: return is_heading(call) || call == Call::DisplayEnd;
    default: return false;
  }
}

bool is_block(const Node& node) {
  return node.is(NodeKind::TableRow) ||
         (node.is(NodeKind::Equation) && node.equation->stands_alone && !node.equation->empty());
}

}  // namespace

const Node* find_end(Range range, Call end) {
  const Node* node = range.first;
  while (node != range.end && call_of(*node) != end && !starts_block(call_of(*node)))
    node = node->next;
  return node;
}

const Node* after_end(const Node* end, Range range, Call call) {
  return end != range.end && call_of(*end) == call ? end->next : end;
}

void Describer::describe_paper() {
  read({document_.root.first_child, nullptr});
  // A trap at the foot of a page might have replayed these.
  for (size_t i = 0; i < paper_.diversions.entries().size(); ++i) {
    Diversion& diversion = paper_.diversions.entries()[i]->value;
    paragraph({});
    if (!diversion.is_replayed) replay(diversion);
  }
  list_references();
}

void Describer::describe_cell(const Node& cell, Font font, model::Builder& builder) const {
  Describer describer(paper_, builder, Scope::Cell, depth_ + 1);
  describer.fonts_ = {font, font};
  describer.read({cell.first_child, nullptr});
}

const Node* Describer::read(Range range) {
  while (range.first != range.end && !ends(scope_, call_of(*range.first))) {
    if (scope_ == Scope::CoverText && is_block(*range.first)) break;
    range.first = read_next(range);
  }
  return range.first;
}

const Node* Describer::read_inner(Range rest, Scope scope, model::Builder& builder,
                                  const model::Form& form) {
  Describer inner(paper_, builder, scope, depth_ + 1);
  inner.tab_stops_ = tab_stops_;
  if (scope == Scope::Keep || scope == Scope::CentredBlock) inner.fonts_ = fonts_;
  inner.start(form);
  return inner.read({rest.first->next, rest.end});
}

const Node* Describer::read_next(Range rest) {
  const Node& node = *rest.first;
  if (const Call call = call_of(node); call != Call::None) return read_call(call, rest);
  // A heading or a title is set as such, however the paper aligns it.
  const bool is_title = builder_.form().kind == PassageKind::Heading || scope_ == Scope::CoverText;
  if (node.is(Macro::ce) && is_title && node.first_child != nullptr &&
      !(builder_.has_text() && scope_ == Scope::Body)) {
    describe_from(node.first_child->next);
    return node.next;
  }
  const bool parts_text = is_block(node) || node.is(Macro::sp) || node.is(Macro::ce) ||
                          (node.is_text() && node.text.empty());
  if (parts_text && !node.flags.no_fill) go_on();
  if (node.is_text()) text(node);
  if (node.is(NodeKind::Equation)) {
    // -ms centres an equation that asks for no other place.
    if (is_block(node) && node.equation->placement == eqn::Placement::Default &&
        !node.flags.no_fill)
      model::unfinished(*node.equation).placement = eqn::Placement::Centred;
    equation(node);
  }
  if (node.is(NodeKind::TableRow)) table_row(node);
  if (is_request(node.macro)) request(node);
  return node.next;
}

const Node* Describer::read_call(Call call, Range rest) {
  if (depth_ >= kDeepest) {
    context_.diagnostics.report_limit(Limit::Nesting, rest.first->position);
    return rest.first->next;
  }
  switch (call) {
    case Call::Title:
    case Call::Author:
    case Call::Institution: return cover_text(rest);
    case Call::Abstract: return abstract(rest);
    case Call::Display:
    case Call::Program: return display(rest);
    case Call::Keep: return keep(rest);
    case Call::Picture:
    case Call::PictureFile: return picture(rest);
    case Call::Footnote: return footnote(rest);
    case Call::Citation: return citation(rest);
    case Call::Diversion: return diversion(rest);
    // The headings make the contents, so its entries only repeat them.
    case Call::Entry:
      return after_end(find_end({rest.first->next, rest.end}, Call::EntryEnd), rest,
                       Call::EntryEnd);
    default: carry_out(call, *rest.first); return rest.first->next;
  }
}

void Describer::carry_out(Call call, const Node& node) {
  using model::Indentation;
  switch (call) {
    case Call::Heading:
    case Call::NumberedHeading: return heading(node);
    case Call::Paragraph: return paragraph({});
    case Call::IndentedParagraph: return paragraph({.indentation = Indentation::FirstLine});
    case Call::HangingParagraph: return paragraph({.indentation = Indentation::Hanging});
    case Call::QuotedParagraph: return paragraph({.kind = PassageKind::Quotation});
    case Call::TaggedParagraph: return tagged_paragraph(node);
    case Call::Indent: return indent(margin_.indent);
    case Call::Quotation:
      indent(0);
      margin_.is_quoted = true;
      return paragraph({});
    case Call::IndentEnd:
    case Call::QuotationEnd: return end_indent();
    case Call::DisplayEnd: return end_display();
    case Call::Margin: return move_margin(node);
    case Call::Smaller:
    case Call::NormalSize: style_.is_small = call == Call::Smaller; return;
    case Call::Underline:
      italic_lines_ = argument(node).empty() ? 1 : leading_integer(argument(node));
      return;
    case Call::Contents: paper_.wants_contents = true; return;
    case Call::Replay: return replay(paper_.diversions[argument(node)]);
    case Call::Date: {
      std::string words;
      for (const Node& word : node.children()) words.append(word.text).append(" ");
      if (!words.empty()) paper_.date = model::decode(context_.arena, words);
      return;
    }
    default: return;
  }
}

void Describer::text(const Node& node) {
  if (!builder_.continues()) {
    if (model::trim_space(node.text).empty()) return builder_.leave_gap();
    if (node.flags.no_fill || is_blank(node.text[0])) builder_.end_line();
  }
  if (scope_ != Scope::CoverText) follow_fill_mode(node);
  const Fonts outer = fonts_;
  const bool is_underlined = italic_lines_ > 0;
  if (is_underlined) fonts_.change(Font::Italic);
  const PassageKind kind = builder_.form().kind;
  const bool is_example = kind == PassageKind::Lines || kind == PassageKind::Example;
  add_words(is_example ? as_typed(node.text) : as_typeset(node.text, fonts_), node);
  if (is_underlined) {
    --italic_lines_;
    fonts_ = outer;
  }
  // Such a line as \& stays, though it shows nothing.
  if (model::is_unfilled(kind) && builder_.is_at_line_start() && !builder_.continues())
    builder_.leave_gap();
}

void Describer::add_words(std::string_view text, const Node& node) {
  Gap gap = place(Clings::Neither);
  for (size_t at = 0; (at = text.find(kNoteMark)) != model::kNowhere; gap = Gap::None) {
    if (at > 0) builder_.word(gap, text.substr(0, at), fonts_, style_, node.position);
    if (scope_ != Scope::Footnote) add_note(builder_, node.position);
    text.remove_prefix(at + kNoteMark.size());
  }
  builder_.word(gap, text, fonts_, style_, node.position);
}

}  // namespace eqd::ms
