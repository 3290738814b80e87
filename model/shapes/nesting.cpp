// Sections, indents and the blocks that hold no others.
#include "model/shapes/nesting.h"

#include <algorithm>
#include <climits>

#include "eqn/tree.h"
#include "model/shapes/displays.h"
#include "model/shapes/nester.h"
#include "model/shapes/tags.h"
#include "model/storage.h"
#include "model/text/headings.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

// Margins cost a page nothing to set, so they are no bound. What lies deeper is not nested.
constexpr size_t kDeepest = 24;

bool is_paragraph(const Block& block) { return block.as<Paragraph>() != nullptr; }

// Lines that are for reading: a fence would lose their links and their mathematics.
bool reads_as_verse(const Passage& lines) {
  if (lines.kind == PassageKind::Verse || lines.alignment != Alignment::Left) return true;
  const Phrase& text = lines.text;
  return lines.kind == PassageKind::Lines &&
         (text.has(InlineKind::Math) || text.has(InlineKind::Link) || text.has(InlineKind::Note));
}

const eqn::Equation* equation_of(const Passage& passage) {
  const auto* block = passage.block == nullptr ? nullptr : passage.block->as<Equations>();
  return block == nullptr || block->formulas.size() != 1 ? nullptr : block->formulas[0].equation;
}

}  // namespace

Blocks Nester::section_body(Range passages, uint8_t level, bool is_synopsis) {
  const size_t start = blocks_.size();
  const size_t own =
      count_while(passages, [](const Passage& each) { return each.kind != PassageKind::Heading; });
  int margin = INT_MAX;
  for (const Passage& passage : passages.first(own)) margin = std::min(margin, passage.left);
  // What is all indented alike is not indented at all.
  add_all(passages.first(own), {std::max(margin, 0), 0, is_synopsis});
  for (Range rest = passages.from(own); !rest.empty();) {
    rest = rest.from(add_section(rest, static_cast<uint8_t>(level + 1), is_synopsis));
  }
  return take(arena_, blocks_, start);
}

size_t Nester::add_section(Range rest, uint8_t level, bool is_synopsis) {
  const Passage& heading = rest.front();
  const size_t size = count_while(rest.from(1), [&](const Passage& each) {
    return each.kind != PassageKind::Heading || (each.level > heading.level && level < kDeepest);
  });
  Section section{.level = level, .number = heading.number, .source = heading.source};
  section.heading = composer_.compose(heading.text, Setting::Heading);
  is_synopsis = is_synopsis || (level == 1 && markup_.has_synopsis &&
                                is_synopsis_heading(trim_space(heading.text.text())));
  section.body = section_body(rest.from(1).first(size), level, is_synopsis);
  blocks_.push_back({section, heading.text.position()});
  return size + 1;
}

Blocks Nester::nested(Range passages, int least_margin, Place outer) {
  int margin = INT_MAX;
  for (const Passage& passage : passages) margin = std::min(margin, passage.left);
  const size_t start = blocks_.size();
  add_all(passages, {std::max(margin, least_margin), outer.depth + 1, outer.is_synopsis});
  return take(arena_, blocks_, start);
}

void Nester::add_all(Range passages, Place place) {
  while (!passages.empty()) passages = passages.from(add_next(passages, place));
}

size_t Nester::add_next(Range rest, Place place) {
  const Passage& first = rest.front();
  if (place.depth >= kDeepest) {
    if (first.kind == PassageKind::Block) return add_finished(rest);
    add_paragraph(first, first.text, is_unfilled(first.kind) ? Fill::Unfilled : Fill::Filled);
    return 1;
  }
  if (const size_t count = add_synopsis(rest, place)) return count;
  const bool keeps_indent =
      markup_.marks_displays || (is_unfilled(first.kind) && reads_as_verse(first));
  if (is_unfilled(first.kind) && (first.left <= place.margin || !keeps_indent))
    return add_lines(rest);
  if (first.kind == PassageKind::Quotation) return add_quotation(rest);
  if (first.left > place.margin) return add_indented(rest, place);
  if (first.kind == PassageKind::Block) return add_finished(rest);
  if (first.kind == PassageKind::Tag) return add_items(rest, place);
  return add_text(rest);
}

size_t Nester::add_indented(Range rest, Place place) {
  const Range inner =
      rest.first(count_while(rest, [&](const Passage& each) { return each.left > place.margin; }));
  if (!markup_.marks_displays && std::ranges::all_of(inner, [](const Passage& each) {
        return each.kind == PassageKind::Text && is_displayed_line(each.text);
      })) {
    add_code(inner);
    return inner.size();
  }
  const Blocks body = nested(inner, place.margin, place);
  const auto is_set_off = [&](const Block& each) {
    return is_paragraph(each) || (markup_.marks_displays && each.as<List>() == nullptr &&
                                  each.as<DefinitionList>() == nullptr);
  };
  if (std::ranges::none_of(body, is_set_off)) {
    for (const Block& block : body) blocks_.push_back(block);
  } else {
    const bool is_quoted =
        std::ranges::all_of(body, is_paragraph) &&
        std::ranges::all_of(inner, [](const Passage& each) {
          return each.kind == PassageKind::Text && ends_like_sentence(each.text.text());
        });
    const Inset inset{is_quoted ? InsetKind::Quotation : InsetKind::Indent, body};
    blocks_.push_back({inset, body.front().position});
  }
  return inner.size();
}

size_t Nester::add_finished(Range rest) {
  const eqn::Equation* first = equation_of(rest.front());
  const size_t count = first == nullptr || first->marked == nullptr
                           ? 1
                           : count_while(rest, [&](const Passage& each) {
                               const eqn::Equation* equation = equation_of(each);
                               return equation != nullptr && equation->marked == first->marked;
                             });
  Block block = *rest.front().block;
  if (count > 1) {
    RecordBuffer<Formula> formulas(arena_);
    for (const Passage& each : rest.first(count)) {
      formulas.push_back(each.block->as<Equations>()->formulas[0]);
    }
    block.content = Equations{take(arena_, formulas)};
  }
  blocks_.push_back(block);
  return count;
}

size_t Nester::add_quotation(Range rest) {
  const size_t count = count_while(rest, [&](const Passage& each) {
    return each.kind == PassageKind::Quotation && each.left == rest.front().left;
  });
  const size_t start = blocks_.size();
  for (const Passage& each : rest.first(count)) add_paragraph(each, each.text, Fill::Filled);
  const Inset inset{InsetKind::Quotation, take(arena_, blocks_, start)};
  blocks_.push_back({inset, rest.front().text.position()});
  return count;
}

// Lines that follow each other are one example, however many paragraphs they are typed as.
size_t Nester::add_lines(Range rest) {
  const Passage& first = rest.front();

  const bool is_verse = reads_as_verse(first);
  const Range lines = rest.first(count_while(rest, [&](const Passage& each) {
    if (markup_.marks_displays && &each != &first && each.source != nullptr) return false;
    return is_unfilled(each.kind) && reads_as_verse(each) == is_verse &&
           (!is_verse || each.left == first.left);
  }));
  if (const std::optional<Table> table = columns_of(arena_, composer_, lines)) {
    blocks_.push_back({*table, first.text.position()});
  } else if (is_verse) {
    for (const Passage& each : lines)
      add_paragraph(each, join_lines(scribe_, {&each, 1}), Fill::Unfilled);
  } else {
    add_code(lines);
  }
  return lines.size();
}

size_t Nester::add_text(Range rest) {
  const Passage& first = rest.front();
  if (const std::optional<Table> table = columns_of(arena_, composer_, rest.first(1))) {
    blocks_.push_back({*table, first.text.position()});
    return 1;
  }
  const size_t typed = count_while(rest, [&](const Passage& each) {
    return !markup_.marks_tags && each.kind == PassageKind::Text && each.left == first.left &&
           each.alignment == Alignment::Left && is_typed_example(each.text);
  });
  typed > 0 ? add_code(rest.first(typed)) : add_paragraph(first, first.text, Fill::Filled);
  return std::max<size_t>(typed, 1);
}

void Nester::add_paragraph(const Passage& passage, const Phrase& text, Fill fill) {
  const Paragraph paragraph{.content = composer_.compose(text, Setting::Prose, fill),
                            .alignment = passage.alignment,
                            .indentation = passage.indentation,
                            .is_unfilled = fill == Fill::Unfilled,
                            .source = passage.source};
  blocks_.push_back({paragraph, passage.text.position()});
}

void Nester::add_code(Range passages) {
  const Phrase text = join_lines(scribe_, passages);
  const Code code{composer_.compose(text, Setting::Example, Fill::Unfilled)};
  blocks_.push_back({code, passages.front().text.position()});
}

Blocks find_blocks(Arena& arena, const Passages& passages, Markup markup) {
  Passages tagged(arena);
  if (!markup.marks_tags) find_tags(arena, passages, tagged);
  const Passages& all = markup.marks_tags ? passages : tagged;
  return Nester(arena, markup).section_body({all.begin(), all.size()}, 0, false);
}

}  // namespace eqd::model
