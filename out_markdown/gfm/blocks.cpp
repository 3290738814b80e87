// Headings, paragraphs, lists and quotations, and what stands around a page's body.
#include "out_markdown/gfm/blocks.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "model/text/words.h"
#include "out_markdown/writer.h"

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

// Hugo stops at a date that it cannot read.
bool is_iso_date(std::string_view date) {
  constexpr std::string_view kShape = "0000-00-00";
  const auto fits = [](char c, char wanted) { return wanted == '0' ? is_digit(c) : c == wanted; };
  return std::ranges::equal(date, kShape, fits) && date.substr(5, 2) >= "01" &&
         date.substr(5, 2) <= "12" && date.substr(8) >= "01" && date.substr(8) <= "31";
}

void write_field(LineWriter& output, std::string_view key, std::string_view value) {
  if (value.empty()) return;
  std::string line = std::string(key) + ": \"";
  while (!value.empty()) {
    const auto [character, size] = decode_utf8(value);
    if (character == '"' || character == '\\') line += '\\';
    // YAML ends a line at the first two, and refuses the others.
    const bool is_refused =
        character == 0x2028 || character == 0x2029 || character == 0xFFFE || character == 0xFFFF;
    line += is_refused ? " " : value.substr(0, size);
    value.remove_prefix(size);
  }
  output.write(line + '"');
}

void write_front_matter(LineWriter& output, const model::Page& page) {
  output.write("---");
  write_field(output, "title", display_title(page));
  write_field(output, "description", page.description);
  write_field(output, "section", page.section);
  if (is_iso_date(page.date)) write_field(output, "date", page.date);
  output.write("---");
}

void write_cover(const model::Page& page, TextWriter& text, BlockWriter& blocks,
                 LineWriter& output) {
  const model::Cover& cover = *page.cover;
  for (const model::Authors& authors : cover.authors) {
    text.add(authors.names, {.is_italic = true});
    text.add_break();
    text.add(authors.institution);
    blocks.write_paragraph();
  }
  text.add(page.date);
  blocks.write_paragraph();
  if (cover.abstract.empty() && cover.abstract_heading.empty()) return;
  output.leave_gap();
  output.within("> ", "> ", [&] {
    text.add(cover.abstract_heading, {.is_bold = true});
    blocks.write_paragraph();
    blocks.write(cover.abstract);
  });
}

void write_footer(const model::Page& page, TextWriter& text, BlockWriter& blocks,
                  LineWriter& output) {
  if (page.system.empty() && page.date.empty()) return;
  output.leave_gap();
  output.write("---");
  text.add(page.system);
  if (!page.system.empty() && !page.date.empty()) text.add(", ");
  text.add(page.date);
  blocks.write_paragraph();
}

}  // namespace

void BlockWriter::write(model::Blocks blocks) {
  for (const model::Block& block : blocks) {
    output_.leave_gap();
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
  output_.leave_gap();
  output_.write(text);
}

// The page's title is the one heading of the first level.
void BlockWriter::write(const model::Section& section) {
  text_.add_anchors(section.term_anchors);
  if (!section.number.empty()) text_.add(std::string(section.number) + ". ");
  text_.add(section.heading, {.is_in_head = true});
  std::string line(std::min<size_t>(section.level + 1U, kDeepestHeading), '#');
  output_.write(line.append(" ").append(text_.take(Container::Heading)));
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
  output_.within(marker, indent, content);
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
    if (!is_tight) output_.leave_gap();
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
    if (!is_tight) output_.leave_gap();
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
  output_.within("> ", "> ", [&] { write(inset.body); });
  last_delimiter_ = '\0';
}

void BlockWriter::write(const model::Figure& figure) {
  output_.within("> ", "> ", [&] {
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
    output_.write(line.append({delimiter, ' '}).append(text_.take(Container::Paragraph)));
    last_delimiter_ = delimiter;
  }
}

void LineWriter::write_line(std::string_view prefix, std::string_view line) {
  if (line.empty()) prefix = prefix.substr(0, prefix.find_last_not_of(' ') + 1);
  out_.append(prefix);
  // The limit may not cut a code span or a formula, whose content is not escaped.
  std::string_view rest = line;
  for (std::string_view piece; (piece = first_piece(rest)).size() < rest.size() &&
                               piece.find_first_of("`$") == std::string_view::npos;) {
    out_.append(piece);
    rest.remove_prefix(piece.size());
  }
  out_.append(rest);
  out_.append('\n');
}

void LineWriter::flush_gap() {
  if (std::exchange(wants_gap_, false)) write_line(prefix_, "");
}

void LineWriter::write(std::string_view lines) {
  flush_gap();
  for (;;) {
    const size_t end = lines.find('\n');
    write_line(std::exchange(is_at_start_, false) ? first_prefix_ : prefix_, lines.substr(0, end));
    if (end == std::string_view::npos) return;
    lines.remove_prefix(end + 1);
  }
}

void LineWriter::within(std::string_view first, std::string_view rest, Callback content) {
  flush_gap();
  if (!std::exchange(is_at_start_, true)) first_prefix_ = prefix_;
  first_prefix_ += first;
  prefix_ += rest;
  content();
  if (is_at_start_) write("");
  prefix_.resize(prefix_.size() - rest.size());
}

void write_page(Context& context, const model::Page& page, Buffer& out) {
  // Several pages may go to one output.
  if (!out.empty()) out.append('\n');
  LineWriter output(out);
  TextWriter text(context);
  BlockWriter blocks(context, page, output, text);
  // A site's theme makes the heading from the front matter.
  if (context.options.markdown.front_matter) {
    write_front_matter(output, page);
  } else {
    page.cover != nullptr ? text.add(page.cover->title) : text.add(display_title(page));
    const std::string_view title = text.take(Container::Heading);
    if (!title.empty()) output.write(std::string("# ").append(title));
  }
  if (page.cover != nullptr) write_cover(page, text, blocks, output);
  blocks.write(page.body);
  if (page.conventions.has_header_and_footer) write_footer(page, text, blocks, output);
  for (const model::Footnote* footnote : page.footnotes) {
    output.leave_gap();
    output.within(std::string("[^").append(std::to_string(footnote->number)) + "]: ", "    ",
                  [&] { blocks.write(footnote->body); });
  }
}

}  // namespace eqd::gfm
