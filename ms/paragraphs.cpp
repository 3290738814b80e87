// Headings, paragraphs, margins, displays and keeps.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "model/text/words.h"
#include "ms/describer.h"

namespace eqd::ms {
namespace {

using model::PassageKind;

constexpr int kUsualIndent = 5;
constexpr int kFarthestMargin = 10'000;
constexpr int kLinesToJudge = 40;

// A display in the text's font may be a poem or an address, or what someone is to type. Lines for
// reading have words and punctuation alone, and start with capitals now and then.
bool is_for_reading(Range lines) {
  bool has_capital = false;
  int count = 0;
  for (const Node* line = lines.first; line != lines.end && count++ < kLinesToJudge;
       line = line->next) {
    if (call_of(*line) == Call::DisplayEnd) break;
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

// The form's margin counts from the one in force.
void Describer::paragraph(model::Form form) {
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
  const model::Form form = builder_.form();
  if (form.kind == PassageKind::Heading && builder_.has_text()) return paragraph({});
  if (form.indentation != model::Indentation::None && builder_.has_text())
    start({.kind = form.kind, .left = form.left});
}

void Describer::heading(const Node& call) {
  outer_margins_ = {};
  margin_ = {};
  paragraph({});
  if (scope_ != Scope::Body) return fonts_.change(Font::Bold);
  const bool is_numbered = call_of(call) == Call::NumberedHeading;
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
  model::Form form = builder_.form();
  if (form.kind == PassageKind::Heading || scope_ == Scope::CoverText) return;
  const std::optional<int> columns = model::columns_in(argument(call));
  const int from = is_one_of(peek(argument(call), 0), "+-") ? form.left : 0;
  form.left = columns ? std::clamp(from + *columns, 0, kFarthestMargin) : text_left_;
  if (builder_.has_text()) form.indentation = model::Indentation::None;
  start(form);
}

const Node* Describer::display(Range rest) {
  const Node& call = *rest.first;
  if (builder_.form().kind == PassageKind::Heading) paragraph({});
  builder_.leave_gap();
  const char type = call.text == "DS" ? peek(argument(call), 0) : call.text[0];
  const bool is_program = call_of(call) == Call::Program;
  model::Form form{.kind = is_program                              ? PassageKind::Example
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

const Node* Describer::keep(Range rest) {
  if (builder_.form().kind == PassageKind::Heading) paragraph({});
  go_on();
  model::Builder kept = paper_.builder();
  const Node* end = read_inner(rest, Scope::Keep, kept);
  const model::Inset inset{model::InsetKind::Keep, kept.take_blocks()};
  if (!inset.body.empty()) builder_.add({inset, rest.first->position});
  return after_end(end, rest, Call::KeepEnd);
}

}  // namespace eqd::ms
