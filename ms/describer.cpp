// The flow of a paper: text with the typesetter's signs, headings, paragraphs, displays and keeps.
#include "ms/describer.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/text/escape.h"
#include "core/text/runs.h"
#include "eqn/tree.h"
#include "model/inlines.h"
#include "model/text/phrase.h"
#include "model/text/words.h"

namespace eqd::ms {
namespace {

// What to set for an escape that stands between `before` and `after`.
std::string_view escape_as_typeset(std::string_view escape, std::string_view before,
                                   std::string_view after) {
  // The piece of a tall brace served as a bar.
  if (escape == "\\(bv") return "|";
  // A thin space or two are all that parts some words.
  const char next = peek(after, after.starts_with("\\|") ? 2 : 0);
  return escape == "\\|" && !before.empty() && is_alpha(before.back()) && is_alpha(next) ? "\\ "
                                                                                         : escape;
}

std::string_view quote_for(char sign, bool is_double) {
  if (sign == '`') return is_double ? "“" : "‘";
  return is_double ? "”" : "’";
}

// For running text: ``a'' gets real quotes, as from troff, except in a font of fixed width.
std::string as_typeset(std::string_view text, Fonts fonts) {
  std::string set;
  for (size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (c == '\\') {
      const Escape escape = scan_any_escape(text, at);
      if (escape.kind == EscapeKind::Font) fonts.change(escape.font);
      set.append(escape_as_typeset(slice(text, at, escape.end), set, tail(text, escape.end)));
      at = escape.end;
    } else if (is_one_of(c, "`'") &&
               !model::CharacterStyle{.font = fonts.current}.is_monospaced()) {
      const bool is_double = peek(text, at + 1) == c;
      set.append(quote_for(c, is_double));
      at += is_double ? 2 : 1;
    } else {
      set += text[at++];
    }
  }
  return set;
}

// For examples, which papers turn into the typesetter's signs though they are there to be typed.
std::string as_typed(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> kSigns[] = {
      {"\\(mi", "-"}, {"\\(fm", "'"}, {"\\(aa", "'"}, {"\\(**", "*"}, {"\\(bv", "|"}};
  std::string typed;
  while (!text.empty()) {
    const auto* sign = std::ranges::find_if(
        kSigns, [&](const auto& each) { return text.starts_with(each.first); });
    const size_t size = sign != std::end(kSigns) ? sign->first.size() : text[0] == '\\' ? 2 : 1;
    typed.append(sign != std::end(kSigns) ? sign->second : text.substr(0, size));
    text = tail(text, size);
  }
  return typed;
}

using model::PassageKind;

// Of scopes inside each other, and of diversions that replay each other.
constexpr size_t kDeepest = 16;

bool ends(Scope scope, Action call) {
  switch (scope) {
    case Scope::CoverText: return starts_block(call) || call == Action::AbstractEnd;
    case Scope::Abstract: return is_heading(call) || call == Action::AbstractEnd;
    case Scope::Footnote:
      return is_heading(call) || call == Action::FootnoteEnd || call == Action::Footnote;
    case Scope::Keep: return is_heading(call) || call == Action::KeepEnd;
    case Scope::CentredBlock: return is_heading(call) || call == Action::DisplayEnd;
    default: return false;
  }
}

bool is_block(const Node& node) {
  return node.is(NodeKind::TableRow) ||
         (node.is(NodeKind::Equation) && node.equation->stands_alone && !node.equation->empty());
}

constexpr int kUsualIndent = 5;
constexpr int kFarthestMargin = 10'000;
constexpr int kLinesToJudge = 40;

// A display in the text's font may be a poem or an address, or what someone is to type. Lines for
// reading have words and punctuation alone, and start with capitals now and then.
bool is_for_reading(NodeRange lines) {
  bool has_capital = false;
  int count = 0;
  for (const Node* line = lines.first; line != lines.end && count++ < kLinesToJudge;
       line = line->next) {
    if (call_of(*line) == Action::DisplayEnd) break;
    if (line->is(Macro::ft) && argument(*line).starts_with('C')) return false;
    if (!line->is_text()) continue;
    const std::string_view text = model::trim_space(line->text);
    if (text.find_first_of("\t={}|<>$#^~/_") != model::kNowhere ||
        model::contains_any(text, {"\\e", "\\f(C", "\\&.", "   "})) {
      return false;
    }
    has_capital = has_capital || (is_upper(peek(text, 0)) && is_lower(peek(text, 1)));
  }
  return has_capital;
}

}  // namespace

const Node* find_end(NodeRange range, Action end) {
  const Node* node = range.first;
  while (node != range.end && call_of(*node) != end && !starts_block(call_of(*node)))
    node = node->next;
  return node;
}

const Node* after_end(const Node* end, NodeRange range, Action call) {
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

const Node* Describer::read(NodeRange range) {
  while (range.first != range.end && !ends(scope_, call_of(*range.first))) {
    if (scope_ == Scope::CoverText && is_block(*range.first)) break;
    range.first = read_next(range);
  }
  return range.first;
}

const Node* Describer::read_inner(NodeRange rest, Scope scope, model::Builder& builder,
                                  const model::PassageFormat& form) {
  Describer inner(paper_, builder, scope, depth_ + 1);
  inner.tab_stops_ = tab_stops_;
  if (scope == Scope::Keep || scope == Scope::CentredBlock) inner.fonts_ = fonts_;
  inner.start(form);
  return inner.read({rest.first->next, rest.end});
}

const Node* Describer::read_next(NodeRange rest) {
  const Node& node = *rest.first;
  if (const Action call = call_of(node); call != Action::None) return read_call(call, rest);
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

const Node* Describer::read_call(Action call, NodeRange rest) {
  if (depth_ >= kDeepest) {
    context_.diagnostics.report_limit(Limit::Nesting, rest.first->position);
    return rest.first->next;
  }
  switch (call) {
    case Action::Title:
    case Action::Author:
    case Action::Institution: return cover_text(rest);
    case Action::Abstract: return abstract(rest);
    case Action::Display:
    case Action::Program: return display(rest);
    case Action::Keep: return keep(rest);
    case Action::Picture:
    case Action::PictureFile: return picture(rest);
    case Action::Footnote: return footnote(rest);
    case Action::Citation: return citation(rest);
    case Action::Diversion: return diversion(rest);
    // The headings make the contents, so its entries only repeat them.
    case Action::Entry:
      return after_end(find_end({rest.first->next, rest.end}, Action::EntryEnd), rest,
                       Action::EntryEnd);
    default: carry_out(call, *rest.first); return rest.first->next;
  }
}

void Describer::carry_out(Action call, const Node& node) {
  using model::Indentation;
  switch (call) {
    case Action::Heading:
    case Action::NumberedHeading: return heading(node);
    case Action::Paragraph: return paragraph({});
    case Action::IndentedParagraph: return paragraph({.indentation = Indentation::FirstLine});
    case Action::HangingParagraph: return paragraph({.indentation = Indentation::Hanging});
    case Action::QuotedParagraph: return paragraph({.kind = PassageKind::Quotation});
    case Action::TaggedParagraph: return tagged_paragraph(node);
    case Action::Indent: return indent(margin_.indent);
    case Action::Quotation:
      indent(0);
      margin_.is_quoted = true;
      return paragraph({});
    case Action::IndentEnd:
    case Action::QuotationEnd: return end_indent();
    case Action::DisplayEnd: return end_display();
    case Action::Margin: return move_margin(node);
    case Action::Smaller:
    case Action::NormalSize: style_.is_small = call == Action::Smaller; return;
    case Action::Underline:
      italic_lines_ = argument(node).empty() ? 1 : leading_integer(argument(node));
      return;
    case Action::Contents: paper_.wants_contents = true; return;
    case Action::Replay: return replay(paper_.diversions[argument(node)]);
    case Action::Date: {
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
  Gap gap = place(Touching::Neither);
  for (size_t at = 0; (at = text.find(kNoteMark)) != model::kNowhere; gap = Gap::None) {
    if (at > 0) builder_.word(gap, text.substr(0, at), fonts_, style_, node.position);
    if (scope_ != Scope::Footnote) add_note(builder_, node.position);
    text.remove_prefix(at + kNoteMark.size());
  }
  builder_.word(gap, text, fonts_, style_, node.position);
}

// The form's margin counts from the one in force.
void Describer::paragraph(model::PassageFormat form) {
  builder_.leave_gap();
  fonts_ = {};
  style_ = {};
  margin_.indent = kUsualIndent;
  if (margin_.is_quoted) form.kind = PassageKind::Quotation;
  text_left_ = form.left += margin_.left;
  start(form);
}

// What follows a display goes on with its paragraph, and ends a heading that has its words.
void Describer::go_on() {
  const model::PassageFormat form = builder_.form();
  if (form.kind == PassageKind::Heading && builder_.has_text()) return paragraph({});
  if (form.indentation != model::Indentation::None && builder_.has_text())
    start({.kind = form.kind, .left = form.left});
}

void Describer::heading(const Node& call) {
  outer_margins_ = {};
  margin_ = {};
  paragraph({});
  if (scope_ != Scope::Body) return fonts_.change(Font::Bold);
  const bool is_numbered = call_of(call) == Action::NumberedHeading;
  const std::string_view number = is_numbered ? argument(call) : "";
  const auto level = is_numbered ? static_cast<int>(std::ranges::count(number, '.')) + 1
                                 : leading_integer(argument(call));
  start({.kind = PassageKind::Heading,
         .level = static_cast<uint8_t>(std::clamp(level, 1, 9)),
         .number = number});
}

// An indent that one gives holds for those that follow it.
void Describer::tagged_paragraph(const Node& call) {
  const int distance = std::max(model::columns_in(argument(call, 1)).value_or(margin_.indent), 1);
  paragraph({});
  margin_.indent = distance;
  text_left_ = margin_.left + distance;
  start({.kind = PassageKind::Tag, .left = margin_.left, .body_left = text_left_});
  add_words(argument(call), call);
  start(PassageKind::Text, text_left_);
}

void Describer::indent(int distance) {
  outer_margins_.push_back(context_.arena, margin_);
  margin_ = {.left = std::min(margin_.left + distance, kFarthestMargin)};
  start(PassageKind::Text, text_left_ = margin_.left);
}

void Describer::end_indent() {
  if (!outer_margins_.empty()) {
    margin_ = outer_margins_.back();
    outer_margins_.pop_back();
  }
  start(PassageKind::Text, text_left_ = margin_.left);
}

// .in. Without a length, the paragraph's own margin comes back.
void Describer::move_margin(const Node& call) {
  model::PassageFormat form = builder_.form();
  if (form.kind == PassageKind::Heading || scope_ == Scope::CoverText) return;
  const std::optional<int> columns = model::columns_in(argument(call));
  const int from = is_one_of(peek(argument(call), 0), "+-") ? form.left : 0;
  form.left = columns ? std::clamp(from + *columns, 0, kFarthestMargin) : text_left_;
  if (builder_.has_text()) form.indentation = model::Indentation::None;
  start(form);
}

const Node* Describer::display(NodeRange rest) {
  const Node& call = *rest.first;
  if (builder_.form().kind == PassageKind::Heading) paragraph({});
  builder_.leave_gap();
  const char type = call.text == "DS" ? peek(argument(call), 0) : call.text[0];
  const bool is_program = call_of(call) == Action::Program;
  model::PassageFormat form{.kind = is_program                              ? PassageKind::Example
                                    : is_for_reading({call.next, rest.end}) ? PassageKind::Verse
                                                                            : PassageKind::Lines};
  if (type == 'B') {
    model::Builder block = paper_.builder();
    const Node* end = read_inner(rest, Scope::CentredBlock, block, form);
    const model::Inset inset{model::InsetKind::Centred, block.take_blocks()};
    if (!inset.body.empty()) builder_.add({inset, call.position});
    return end;
  }
  if (type == 'C' || type == 'R') {
    form = {.kind = PassageKind::Verse,
            .alignment = type == 'C' ? model::Alignment::Centre : model::Alignment::Right};
  }
  form.left = text_left_ + (is_one_of(type, "LCR") ? 0 : kUsualIndent);
  if (is_program) fonts_ = {Font::Mono, Font::Mono};
  start(form, &call);
  return call.next;
}

void Describer::end_display() {
  builder_.leave_gap();
  fonts_ = {};
  start(margin_.is_quoted ? PassageKind::Quotation : PassageKind::Text, text_left_);
}

const Node* Describer::keep(NodeRange rest) {
  if (builder_.form().kind == PassageKind::Heading) paragraph({});
  go_on();
  model::Builder kept = paper_.builder();
  const Node* end = read_inner(rest, Scope::Keep, kept);
  const model::Inset inset{model::InsetKind::Keep, kept.take_blocks()};
  if (!inset.body.empty()) builder_.add({inset, rest.first->position});
  return after_end(end, rest, Action::KeepEnd);
}

}  // namespace eqd::ms
