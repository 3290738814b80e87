#include "out_term/composer.h"

#include <utility>

#include "core/tree/tag_index.h"

namespace eqd::term {

void Composer::add_word(Gap gap, std::string_view text, WordFormat format) {
  const size_t copied = begin_word(gap, text, format, Padding::None);
  if (copied < text.size()) finish_word(text, copied, format, Padding::None);
}

void Composer::note_input_line() {
  paragraph_.input_line = paragraph_.text.size();
  if (page_.profile.breaks_keep_next_gap && paragraph_.text.bytes.view().ends_with(' '))
    paragraph_.mark_input_line();
}

void Composer::end_passage(const Frame& frame, IfEmpty if_empty) {
  has_word_ = false;
  // The tag of a term waits for its text, and one of mandoc's points at the next line.
  const bool is_idle =
      !has_text() && paragraph_.passages.empty() &&
      std::ranges::find(paragraph_.tags, kNoEntry, &PassageTag::entry) == paragraph_.tags.end();
  if (is_idle && if_empty == IfEmpty::Vanishes && !margin_note_) return;
  finish_passage(frame, if_empty);
}

[[gnu::noinline]] void Composer::finish_passage(const Frame& frame, IfEmpty if_empty) {
  add_passage(frame, if_empty);
  if (!frame.label) set_paragraph();
}

LastLine Composer::end_paragraph(const Frame& frame) {
  end_passage(frame);
  return paragraph_.passages.empty() ? LastLine::Complete : set_paragraph();
}

void Composer::add_space(const Frame& frame, int lines) {
  const LastLine last = lines > 0 ? end_paragraph(frame) : LastLine::Complete;
  int64_t growth = space_.move(lines);
  if (growth == 0) return;
  next_line_shift_ = 0;
  // For mandoc, ending the line of a label that still had room beside it is the first move down.
  if (last == LastLine::Unfinished && growth == lines) --growth;
  for (; growth > 0; --growth) setter_.blank_line();
}

void Composer::change_margin_note(const Frame& frame, std::string_view note) {
  if (setter_.margin().rules() == MarginRules::Mandoc) return interrupt_for_note(frame, note);
  Paragraph spelled(page_.context.arena);
  Fonts fonts;
  spell(page_, note, {}, fonts, spelled);
  if (paragraph_.text.size() == 0)
    return setter_.margin().change(spelled.text, spelled.text.whole());
  const size_t start = paragraph_.notes.size();
  paragraph_.notes.append(spelled.text, spelled.text.whole());
  paragraph_.note_changes.push_back({paragraph_.text.size(), {start, paragraph_.notes.size()}});
}

// The words so far become a label, so that the note can start in the middle of a paragraph.
void Composer::interrupt_for_note(const Frame& frame, std::string_view note) {
  if (has_text() || margin_note_) {
    const LabelShape shape = frame.label.value_or(LabelShape{.gap = 0});
    add_passage(frame.labelled(frame.right, shape), IfEmpty::Vanishes);
  }
  Fonts fonts;
  spell(page_, note, {}, fonts, paragraph_);
  margin_note_ = Range{paragraph_.passage_start, paragraph_.text.size()};
  paragraph_.passage_start = paragraph_.text.size();
  if (paragraph_.passages.empty()) end_passage(frame);
}

void Composer::add_passage(const Frame& frame, IfEmpty if_empty) {
  const size_t end = paragraph_.text.size();
  const bool takes_line = has_text() || if_empty == IfEmpty::Stays;
  Passage& passage = paragraph_.passages.emplace_back([&] {
    return Passage{
        .range = {std::exchange(paragraph_.passage_start, end), end},
        .first_indent = frame.indented(takes_line ? std::exchange(next_line_shift_, 0) : 0).left,
        .indent = frame.left,
        .right = frame.right,
        .tabs = settings.tabs,
        .fill = frame.fill,
        .alignment = frame.alignment,
        .if_empty = if_empty,
    };
  });
  if (margin_note_) passage.margin_note = std::exchange(margin_note_, {});
  paragraph_.ruler = {paragraph_.ruler.stops, end};
  if (!frame.label) {
    if (passage.alignment == Alignment::Left)
      passage.alignment = settings.adjustment;
    else
      passage.leads_tabs = true;
    return;
  }
  const LabelShape& shape = *frame.label;
  passage.label = {shape.follows, shape.gap, frame.right, shape.counts_trailing_blanks};
  passage.leads_tabs = shape.leads_tabs;
  passage.right = settings.line_length;
  if (shape.wraps == Wraps::UnderBody) passage.indent = frame.right;
}

// Even if a limit stops it halfway, the paragraph is not set again.
LastLine Composer::set_paragraph() {
  struct Clearing {
    Paragraph& paragraph;
    ~Clearing() { paragraph.clear(); }
  } const clearing{paragraph_};
  if (page_.makes_links()) link_references(page_, paragraph_);
  return setter_.set(paragraph_);
}

void BlockScope::finish_text(std::string_view text, size_t copied, Breaks breaks, Padding padding) {
  composer.finish_word(text, copied, word_format(breaks), padding);
}

void BlockScope::add_tags_of(const Node& node) {
  if (node.flags.anchor) {
    std::string_view term = tag_term(node);
    if (term.starts_with("\\&") || term.starts_with("\\e")) term.remove_prefix(2);
    composer.add_tag(term.substr(0, term.find_first_of(" \\")));
  }
  if (page().terms == nullptr) return;
  for (const TermTags::Mark& mark : page().terms->at(node)) composer.add_tag(mark.term, mark.entry);
}

void BlockScope::in_link(LinkNumber inner, Callback content) {
  const LinkNumber outer = std::exchange(link, inner == kNoLink ? link : inner);
  content();
  link = outer;
}

}  // namespace eqd::term
