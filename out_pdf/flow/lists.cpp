// Lists with markers, and lists with tags.

#include <algorithm>
#include <vector>

#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

// In ems.
constexpr double kMarkerGap = 0.6;
constexpr double kTagGap = 0.8;
constexpr double kUsualIndent = 3;
constexpr double kWidestHangingTag = 9;

// A label can share only a line of plain text.
bool starts_with_text(model::Blocks body) {
  return !body.empty() && body[0].as<model::Paragraph>() != nullptr;
}

bool needs_width(const model::Block& block) {
  return block.as<model::DefinitionList>() != nullptr || block.as<model::Table>() != nullptr;
}

void part_items(size_t first, bool is_compact, const TextArea& column) {
  column.galley.set_space(first, is_compact ? 0.1 * column.em() : column.gap());
}

}  // namespace

// Markers end flush with each other.
void Flow::set(const model::List& list, const TextArea& column) {
  std::vector<const Frame*> markers;
  double widest = 0;
  for (const model::ListItem& item : list.items) {
    markers.push_back(&lines_.line(item.marker, column.style, column.width));
    widest = std::max(widest, markers.back()->width);
  }
  const double gap = kMarkerGap * column.em();
  const TextArea inner = column.indented(std::max(widest + gap, 1.5 * column.em()));
  for (size_t i = 0; i < markers.size(); ++i) {
    const model::ListItem& item = list.items[i];
    const size_t first = column.galley.size();
    const double x = inner.x - gap - markers[i]->width;
    const bool fits = x >= column.x - 0.01;
    if (!fits) column.galley.add({.frame = markers[i], .x = column.x});
    set(item.body, inner);
    fits ? column.galley.hang(first, *markers[i], x) : column.galley.bind(first + 1, Bond::Strong);
    if (!item.anchor.empty()) add_anchors(first, {&item.anchor, 1}, column);
    if (i > 0) part_items(first, list.is_compact, column);
  }
}

// Wide enough for the tags to stand beside their text, if nearly all of them are short and
// the text can spare the room.
double Flow::body_indent(const model::DefinitionList& list, const TextArea& column) {
  const double usual = kUsualIndent * column.em();
  const double limit = std::min(kWidestHangingTag * column.em(), column.width / 4);
  double widest = 0;
  size_t long_tags = 0;
  for (const model::Definition& item : list.items) {
    if (item.tags.empty() || item.body.empty()) continue;
    if (std::ranges::any_of(item.body, needs_width)) return usual;
    const double width =
        lines_.extent(item.tags.back().content, column.style, Filling::Ragged).widest;
    if (width > limit) {
      ++long_tags;
    } else {
      widest = std::max(widest, width);
    }
  }

  if (5 * long_tags > list.items.size()) return usual;
  return std::max(widest + (kTagGap + 0.2) * column.em(), usual);
}

void Flow::set_definition(const model::Definition& item, double indent, const TextArea& column) {
  Galley& galley = column.galley;
  const TextArea inner = column.indented(indent);
  const size_t first = galley.size();
  const LineMeasure measure{.width = column.width, .indent = (inner.x - column.x) / 2};
  const Frame* beside = nullptr;
  for (const model::Tag& tag : item.tags) {
    const size_t start = galley.size();
    const LineSetter::Lines lines = lines_.set(tag.content, column.style, measure);
    const bool is_short =
        lines.size() == 1 && column.x + lines[0]->width + kTagGap * column.em() <= inner.x;
    if (is_short && &tag == &item.tags.back() && starts_with_text(item.body)) {
      beside = lines[0];
    } else {
      add_lines(lines, column);
      add_anchors(start, tag.term_anchors, column);
    }
  }
  const size_t body = galley.size();
  set(item.body, inner);
  if (beside != nullptr) {
    galley.hang(body, *beside, column.x);
    add_anchors(body, item.tags.back().term_anchors, column);
  }
  for (size_t i = first + 1; i <= body; ++i) galley.bind(i, Bond::Strong);
  galley.bind(body + 1, Bond::Firm);
  if (body > first && !starts_with_text(item.body)) galley.set_space(body, column.gap() / 2);
}

void Flow::set(const model::DefinitionList& list, const TextArea& column) {
  const double indent = body_indent(list, column);
  for (const model::Definition& item : list.items) {
    const size_t first = column.galley.size();
    set_definition(item, indent, column);
    if (&item != list.items.begin()) part_items(first, list.is_compact, column);
  }
}

}  // namespace eqd::print
