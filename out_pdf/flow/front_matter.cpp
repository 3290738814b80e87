// The cover, the table of contents, footnotes and figures.
#include <algorithm>
#include <string>
#include <vector>

#include "model/plain_text.h"
#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

// In ems: the room for a sheet's number in the contents, and the dots that lead to it.
constexpr double kNumberColumn = 2;
constexpr double kLeaderPitch = 0.7;
constexpr double kLeaderDot = 0.08;

LineMeasure centred(const TextArea& column) {
  return {.width = column.width, .alignment = Alignment::Centre};
}

}  // namespace

void Flow::set_cover(const model::Cover& cover, const TextArea& column) {
  const auto set_part = [&](model::Inlines text, const TextStyle& style, double ems_before) {
    const size_t first = column.galley.size();
    add_lines(lines_.set(text, style, centred(column)), column);
    column.galley.set_space(first, ems_before * column.em());
  };
  set_part(cover.title, column.style.scaled(1.6).with({.is_bold = true}), 0);
  for (const model::Authors& authors : cover.authors) {
    set_part(authors.names, column.style.scaled(1.1), 1.3);
    set_part(authors.institution, column.style.with({.is_italic = true}), 0.3);
  }
  TextArea abstract = column.indented(3 * column.em());
  abstract.width -= abstract.x - column.x;
  abstract.style = column.style.scaled(0.95);
  set_part(cover.abstract_heading, abstract.style.with({.is_bold = true}), 2);
  const size_t first = column.galley.size();
  set(cover.abstract, abstract);
  column.galley.set_space(first, (cover.abstract_heading.empty() ? 2 : 0.5) * column.em());
}

void Flow::set_footnote(const model::Footnote& note, const TextArea& column) {
  const size_t first = column.galley.size();
  const bool is_raised = is_raised_already(note.mark);
  TextStyle style = column.style.scaled(is_raised ? 1 : 0.75);
  style.rise = is_raised ? 0 : 0.36 * column.em();
  const Frame& mark = lines_.line(note.mark, style, column.width / 4);
  const TextArea inner = column.indented(std::max(mark.width + 0.3 * column.em(), column.em()));
  set(note.body, inner);
  column.galley.hang(first, mark, inner.x - mark.width - 0.3 * column.em());
  add_anchors(first, {&note.anchor, 1}, column);
  column.galley.set_space(first, 0.25 * column.em());
}

void Flow::set(const model::Figure& figure, const TextArea& column) {
  const size_t first = column.galley.size();
  TextArea inner = column;
  inner.style = column.style.scaled(0.9);
  inner.style.ink = Ink::Grey;
  const std::string notice = "Figure in " + std::string(figure.language) + ", not drawn";
  const model::Inline words{.text = notice};
  add_lines(lines_.set({&words, 1}, inner.style.with({.is_italic = true}), centred(inner)), inner);
  std::vector<model::Inline> labels;
  for (const model::Inlines& label : figure.labels) {
    if (!labels.empty()) labels.push_back({.text = "\u00A0· "});
    labels.insert(labels.end(), label.begin(), label.end());
  }
  set_text({labels.data(), labels.size()}, centred(inner), inner);
  add_panel(first, column);
}

// The heading is not set again in full: that would repeat its footnotes.
void Flow::set_entry(const model::Section& section, const TextArea& column) {
  TextArea own = column.indented(1.5 * (section.level - 1) * column.em());
  own.style.link = &book_.arena.make<Link>(book_.target(section.anchor));
  const std::string title = title_of(section);
  const model::Inline words{.text = title};
  const size_t first = column.galley.size();
  const double width = std::max(own.width - kNumberColumn * own.em(), own.width / 2);
  set_text({&words, 1}, {.width = width, .indent = std::min(own.em(), width / 4)}, own);
  if (column.galley.size() == first) return;
  column.galley.set_space(first, section.level == 1 ? 0.25 * own.em() : 0);
  Strip& last = column.galley[column.galley.size() - 1];
  Frame& number = book_.arena.make<Frame>();
  page_references_.push_back({&section, &number});
  FrameBuilder line(book_.arena);
  line.add(*last.frame, 0);
  const double pitch = kLeaderPitch * own.em();
  const double dot = kLeaderDot * own.em();
  for (int i = 0; i * pitch < width - last.frame->width - pitch; ++i) {
    line.put({width - i * pitch, -dot, Rule{dot, dot, Ink::Grey}});
  }
  line.put({own.width, 0, Group{&number}});
  last.frame = &line.finish();
}

void Flow::set(const model::Contents& /*contents*/, const TextArea& column) {
  if (!page_references_.empty() || page_.outline.empty()) return;
  const model::Inline heading{.text = "Contents"};
  const size_t first = column.galley.size();
  add_lines(lines_.set({&heading, 1}, column.style.scaled(1.14).with({.is_bold = true}),
                       {.width = column.width}),
            column);
  column.galley.set_space(first, 1.5 * column.em());
  const size_t entries = column.galley.size();
  for (const model::Section* section : page_.outline) set_entry(*section, column);
  column.galley.bind(entries, Bond::Strong);
}

std::string title_of(const model::Section& section) {
  std::string title(section.number);
  if (!title.empty()) title += ' ';
  append_plain_text(section.heading, title);
  return title;
}

}  // namespace eqd::print
