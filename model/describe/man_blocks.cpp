// Headings, paragraphs and margins.
#include <algorithm>
#include <optional>
#include <utility>

#include "man/tree.h"
#include "model/describe/man.h"

namespace eqd::model {
namespace {

using enum Macro;

constexpr int kFarthestMargin = 100'000;

}  // namespace

void ManDescriber::open_paragraph() {
  if (has_distance_) builder_.leave_gap();
}

void ManDescriber::describe_part(const Node& part, const Form& form, const Node* source) {
  start(form, source);
  fonts_.change(Font::Roman);
  describe_from(part.first_child);
  fonts_.change(Font::Roman);
}

// An indent that a paragraph gives holds for those after it.
void ManDescriber::take_indent(const Node* argument) {
  if (argument != nullptr) indent_ = columns_in(argument->text).value_or(indent_);
}

void ManDescriber::section(const Node& block) {
  margin_ = 0;
  indent_ = kUsualIndent;
  const uint8_t level = block.is(SH) ? 1 : 2;
  describe_part(*block.head(), {.kind = PassageKind::Heading, .level = level}, &block);
  describe_part(*block.body(), {});
}

void ManDescriber::paragraph(const Node& block) {
  open_paragraph();
  indent_ = kUsualIndent;
  describe_part(*block.body(), {.left = margin_});
}

void ManDescriber::hanging_paragraph(const Node& block) {
  open_paragraph();
  take_indent(block.head()->first_child);
  describe_part(*block.body(), {.left = margin_, .indentation = Indentation::Hanging}, &block);
  start(PassageKind::Text, margin_);
}

void ManDescriber::tagged_paragraph(const Node& block) {
  if (!block.is(TQ)) open_paragraph();
  const Node* first = block.head()->first_child;
  const Node* tag = block.is(IP) ? first : man::first_of_tag(*block.head());
  if (first != nullptr) take_indent(block.is(IP) ? first->next : first == tag ? nullptr : first);
  // With no indent, what has no tag is a plain paragraph.
  const int body_left = margin_ + std::max(indent_, 1);
  start({.kind = PassageKind::Tag, .left = margin_, .body_left = body_left}, &block);
  if (tag != nullptr) block.is(IP) ? add_word(tag->text, *tag) : describe_from(tag);
  describe_part(*block.body(), {.left = builder_.has_text() || indent_ > 0 ? body_left : margin_});
  start(PassageKind::Text, margin_);
}

void ManDescriber::inset(const Node& block) {
  const Node* argument = block.head()->first_child;
  const int distance =
      argument == nullptr ? indent_ : columns_in(argument->text).value_or(kUsualIndent);
  const int outer_margin = std::exchange(margin_, std::max(margin_ + distance, -kUsualIndent));
  const int outer_indent = std::exchange(indent_, kUsualIndent);
  describe_part(*block.body(), {.left = margin_});
  margin_ = outer_margin;
  indent_ = outer_indent;
  start(PassageKind::Text, margin_);
}

void ManDescriber::synopsis(const Node& block) {
  const Node* previous = previous_visible(block);
  if (previous == nullptr || !previous->is(SY)) open_paragraph();
  start(PassageKind::Usage, margin_, &block);
  fonts_.change(Font::Bold);
  describe_from(block.head()->first_child);
  fonts_.change(Font::Roman);
  describe_from(block.body()->first_child);
  start(PassageKind::Text, margin_);
}

void ManDescriber::example(const Node& element) {
  start(element.is(EX) ? PassageKind::Example : PassageKind::Text, builder_.form().left);
}

// A place counts from the edge of the page, which is one indent left of a section's margin.
void ManDescriber::indent(const Node& element) {
  Form form = builder_.form();
  const std::string_view text = element.first_child == nullptr ? "" : element.first_child->text;
  const std::optional<int> columns = columns_in(text);
  const int from = is_one_of(peek(text, 0), "+-") ? form.left : -kUsualIndent;
  const int left = columns ? std::clamp(from + *columns, -kUsualIndent, kFarthestMargin) : 0;
  const int before = std::exchange(left_before_, form.left);
  form.left = columns ? left : before;
  if (form.kind == PassageKind::Tag || form.kind == PassageKind::Heading) return;
  start(form);
}

void ManDescriber::paragraph_distance(const Node& element) {
  const std::string_view text = element.first_child == nullptr ? "1" : element.first_child->text;
  has_distance_ = std::ranges::any_of(text, [](char c) { return is_digit(c) && c != '0'; });
}

}  // namespace eqd::model
