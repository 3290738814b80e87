// Headings, paragraphs, lists and quotations.
#include "out_markdown/gfm/blocks.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <variant>

#include "model/plain_text.h"
#include "model/text/words.h"

namespace eqd::gfm {
namespace {

using model::InlineKind;

constexpr size_t kDeepestHeading = 6;
// Python-Markdown, and so MkDocs, wants this much before all that an item holds.
constexpr size_t kItemIndent = 4;

bool is_words(const model::Inline& each) {
  return each.kind != InlineKind::Math && each.kind != InlineKind::Note &&
         each.kind != InlineKind::Link;
}

// Whether only a fence keeps its layout, and it has nothing that a fence would lose.
bool needs_fence(const model::Paragraph& paragraph) {
  if (!paragraph.is_unfilled || !std::ranges::all_of(paragraph.content, is_words)) return false;
  std::string lines;
  append_verbatim(paragraph.content, lines);
  return model::contains_any(lines, {"\t", "   "});
}

bool starts_with_text(model::Blocks blocks) {
  const auto* paragraph = blocks.empty() ? nullptr : blocks.front().as<model::Paragraph>();
  return paragraph != nullptr && !needs_fence(*paragraph);
}

}  // namespace

void BlockWriter::write(model::Blocks blocks) {
  for (const model::Block& block : blocks) {
    sheet_.leave_gap();
    std::visit([this](const auto& each) { write(each); }, block.content);
    const bool may_end_with_list =
        block.as<model::List>() != nullptr || block.as<model::DefinitionList>() != nullptr ||
        block.as<model::Inset>() != nullptr || block.as<model::Contents>() != nullptr;
    if (!may_end_with_list) last_delimiter_ = '\0';
  }
}

void BlockWriter::write_paragraph() {
  const std::string_view text = text_.take(Container::Paragraph);
  if (text.empty()) return;
  sheet_.leave_gap();
  sheet_.write(text);
}

// The page's title is the one heading of the first level.
void BlockWriter::write(const model::Section& section) {
  text_.add_anchors(section.term_anchors);
  if (!section.number.empty()) text_.add(std::string(section.number) + ". ");
  text_.add(section.heading, {.is_in_head = true});
  std::string line(std::min<size_t>(section.level + 1U, kDeepestHeading), '#');
  sheet_.write(line.append(" ").append(text_.take(Container::Heading)));
  last_delimiter_ = '\0';
  write(section.body);
}

void BlockWriter::write(const model::Paragraph& paragraph) {
  text_.add_anchors(paragraph.term_anchors);
  if (!needs_fence(paragraph)) text_.add(paragraph.content);
  write_paragraph();
  if (needs_fence(paragraph)) write(model::Code{paragraph.content});
}

char BlockWriter::choose_delimiter(std::string_view choices) {
  return choices[last_delimiter_ == choices[0] ? 1 : 0];
}

// After a short marker, a fence or a list on the same line would shift all that follows.
void BlockWriter::write_item(std::string marker, bool starts_with_text, Callback content) {
  marker += ' ';
  const std::string indent(std::max(marker.size(), kItemIndent), ' ');
  if (!starts_with_text) marker.resize(indent.size(), ' ');
  last_delimiter_ = '\0';
  sheet_.within(marker, indent, content);
}

void BlockWriter::write(const model::List& list) {
  const bool is_numbered =
      list.kind == model::ListKind::Numbered || list.kind == model::ListKind::Bibliography;
  const char delimiter = choose_delimiter(is_numbered ? ".)" : "-*");
  const bool is_tight = std::ranges::all_of(list.items, [](const model::ListItem& item) {
    return item.body.size() == 1 && starts_with_text(item.body);
  });
  size_t number = list.start;
  for (const model::ListItem& item : list.items) {
    if (!is_tight) sheet_.leave_gap();
    const bool has_label = list.kind == model::ListKind::Labelled;
    const bool has_lead = has_label || !item.anchor.empty();
    const std::string marker = (is_numbered ? std::to_string(number++) : "") + delimiter;
    write_item(marker, has_lead || starts_with_text(item.body), [&] {
      if (!item.anchor.empty()) text_.add_anchors({&item.anchor, 1});
      if (has_label) text_.add(std::string(item.marker) + (starts_with_text(item.body) ? " " : ""));
      if (!starts_with_text(item.body)) write_paragraph();
      write(item.body);
    });
  }
  last_delimiter_ = delimiter;
}

// Markdown has no definitions: each is an item that starts with its tags.
void BlockWriter::write(const model::DefinitionList& list) {
  const char delimiter = choose_delimiter("-*");
  const bool is_tight = std::ranges::all_of(
      list.items, [](const model::Definition& item) { return item.body.empty(); });
  const auto defining = std::ranges::count_if(list.items, spells_code, &model::Definition::tags);
  for (const model::Definition& item : list.items) {
    if (!is_tight) sheet_.leave_gap();
    write_item({delimiter}, true, [&] {
      text_.add_tags(item, 2 * static_cast<size_t>(defining) >= list.items.size());
      write_paragraph();
      write(item.body);
    });
  }
  last_delimiter_ = delimiter;
}

void BlockWriter::write(const model::Inset& inset) {
  // A fence, a table or an equation stands out as it is.
  const bool has_text = std::ranges::any_of(
      inset.body, [](const model::Block& each) { return starts_with_text({&each, 1}); });
  const bool is_quoted = inset.kind == model::InsetKind::Quotation ||
                         (inset.kind == model::InsetKind::Indent && has_text);
  if (!is_quoted) return write(inset.body);
  last_delimiter_ = '\0';
  sheet_.within("> ", "> ", [&] { write(inset.body); });
  last_delimiter_ = '\0';
}

void BlockWriter::write(const model::Figure& figure) {
  sheet_.within("> ", "> ", [&] {
    text_.add(std::string("Figure (").append(figure.language) + "), not drawn",
              {.is_italic = true});
    for (const model::Inlines& label : figure.labels) {
      text_.add_break();
      text_.add(label);
    }
    write_paragraph();
  });
}

void BlockWriter::write(const model::Contents& /*contents*/) {
  const char delimiter = choose_delimiter("-*");
  for (const model::Section* section : page_.outline) {
    const std::string words = std::string(section->number) + (section->number.empty() ? "" : ". ") +
                              model::plain_text(section->heading);
    const model::Inline link{.kind = InlineKind::PageLink, .text = section->anchor};
    text_.add(words, {.link = &link});
    std::string line(kItemIndent * (section->level - 1U), ' ');
    sheet_.write(line.append({delimiter, ' '}).append(text_.take(Container::Paragraph)));
    last_delimiter_ = delimiter;
  }
}

}  // namespace eqd::gfm
