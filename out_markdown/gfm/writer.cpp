// What stands around a page's body: front matter or a title, a paper's cover, footnotes, the date.
#include "out_markdown/gfm/writer.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_markdown/gfm/blocks.h"

namespace eqd::gfm {
namespace {

// "ls(1)" for a page that calls itself LS.
std::string title_of(const model::Page& page) {
  const auto* name = std::ranges::find_if(
      page.names, [&](std::string_view each) { return equals_ignoring_case(each, page.title); });
  std::string title(name == page.names.end() ? page.title : *name);
  if (!page.section.empty()) title.append("(").append(page.section).append(")");
  return title;
}

// Hugo stops at a date that it cannot read.
bool is_iso_date(std::string_view date) {
  constexpr std::string_view kShape = "0000-00-00";
  const auto fits = [](char c, char wanted) { return wanted == '0' ? is_digit(c) : c == wanted; };
  return std::ranges::equal(date, kShape, fits) && date.substr(5, 2) >= "01" &&
         date.substr(5, 2) <= "12" && date.substr(8) >= "01" && date.substr(8) <= "31";
}

void write_field(Sheet& sheet, std::string_view key, std::string_view value) {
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
  sheet.write(line + '"');
}

void write_front_matter(Sheet& sheet, const model::Page& page) {
  sheet.write("---");
  write_field(sheet, "title", title_of(page));
  write_field(sheet, "description", page.description);
  write_field(sheet, "section", page.section);
  if (is_iso_date(page.date)) write_field(sheet, "date", page.date);
  sheet.write("---");
}

void write_cover(const model::Page& page, TextWriter& text, BlockWriter& blocks, Sheet& sheet) {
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
  sheet.leave_gap();
  sheet.within("> ", "> ", [&] {
    text.add(cover.abstract_heading, {.is_bold = true});
    blocks.write_paragraph();
    blocks.write(cover.abstract);
  });
}

void write_footer(const model::Page& page, TextWriter& text, BlockWriter& blocks, Sheet& sheet) {
  if (page.system.empty() && page.date.empty()) return;
  sheet.leave_gap();
  sheet.write("---");
  text.add(page.system);
  if (!page.system.empty() && !page.date.empty()) text.add(", ");
  text.add(page.date);
  blocks.write_paragraph();
}

}  // namespace

void write_page(Context& context, const model::Page& page, Buffer& out) {
  // Several pages may go to one output.
  if (!out.empty()) out.append('\n');
  Sheet sheet(out);
  TextWriter text(context);
  BlockWriter blocks(context, page, sheet, text);
  // A site's theme makes the heading from the front matter.
  if (context.options.markdown.front_matter) {
    write_front_matter(sheet, page);
  } else {
    page.cover != nullptr ? text.add(page.cover->title) : text.add(title_of(page));
    const std::string_view title = text.take(Container::Heading);
    if (!title.empty()) sheet.write(std::string("# ").append(title));
  }
  if (page.cover != nullptr) write_cover(page, text, blocks, sheet);
  blocks.write(page.body);
  if (page.conventions.has_header_and_footer) write_footer(page, text, blocks, sheet);
  for (const model::Footnote* footnote : page.footnotes) {
    sheet.leave_gap();
    sheet.within(std::string("[^").append(std::to_string(footnote->number)) + "]: ", "    ",
                 [&] { blocks.write(footnote->body); });
  }
}

}  // namespace eqd::gfm
