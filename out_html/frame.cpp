
#include <optional>
#include <string>

#include "core/text/scan.h"
#include "core/text/text.h"
#include "out_html/describer.h"

namespace eqd::html {
namespace {

constexpr Tag kHtml{"html", ContentModel::Block, Lines::AroundAndInside};
constexpr Tag kHead{"head", ContentModel::Block, Lines::AroundAndInside, SourceIndent::Deeper};
constexpr Tag kLink = Tag("link", ContentModel::Block, Lines::AroundAndInside).as_void();
constexpr Tag kStyleSheet{"style", ContentModel::Block, Lines::AroundAndInside,
                          SourceIndent::Deeper};
constexpr Tag kTitle{"title", ContentModel::Block, Lines::Around};
constexpr Tag kBody{"body", ContentModel::Block, Lines::AroundAndInside};

constexpr Tag heading(std::string_view name, std::string_view class_name) {
  return Tag(name, ContentModel::Heading, Lines::Around).of_class(class_name);
}
// For a section and its subsections, by the section's level.
constexpr Tag kHeadings[][2] = {
    {heading("h1", "Sh"), heading("h2", "Ss")},
    {heading("h2", "Sh"), heading("h3", "Ss")},
};

// mandoc's rules for a page that names no stylesheet.
constexpr std::string_view kBuiltInStyle[] = {
    "table.head, table.foot { width: 100%; }",
    "td.head-rtitle, td.foot-os { text-align: right; }",
    "td.head-vol { text-align: center; }",
    ".Nd, .Bf, .Op { display: inline; }",
    ".Pa, .Ad { font-style: italic; }",
    ".Ms { font-weight: bold; }",
    ".Bl-diag > dt { font-weight: bold; }",
    "code.Nm, .Fl, .Cm, .Ic, code.In, .Fd, .Fn, .Cd { font-weight: bold;",
    "  font-family: inherit; }",
};

// As far as a browser indents the body of an item, which an .RS often goes on with.
constexpr std::string_view kInsetRule = ".Bd-indent { margin-inline-start: 40px; }";

bool could_end_comment(std::string_view text) {
  return text.find("-->") != text.npos || text.find("--!>") != text.npos;
}

// The page's leading comments, with each run of empty ones as one line.
void describe_comments(Prose& prose, const Node* node) {
  if (node == nullptr || !node->is(NodeKind::Comment)) return;
  // A line is ended only when the next comes, since the last has the closing mark.
  prose.markup("<!-- This is an automatically generated file.  Do not edit.");
  std::string spelled;
  bool after_text = false;
  for (; node != nullptr && node->is(NodeKind::Comment); node = node->next) {
    std::string_view text = node->text;
    if (text.empty() && !after_text) continue;
    const char* end = text.data() + text.size();
    const auto is_unusual = [](Chunk chunk) { return chunk.unprintable() | chunk.any_of<'>'>(); };
    if (find_byte(text.data(), end, is_unusual) != end) {
      if (could_end_comment(text)) continue;
      spelled.clear();
      append_spelled_in_ascii(text, spelled);
      text = spelled;
    }
    after_text = !text.empty();
    prose.boundary(ItemKind::LineEnd);
    prose.markup("  ", text);
  }
  if (after_text) prose.boundary(ItemKind::LineEnd);
  prose.line(" -->");
}

void describe_head(Prose& prose, const Document& document, std::string_view title) {
  prose.line(R"(<meta charset="utf-8"/>)");
  prose.line(R"(<meta name="viewport" content="width=device-width, initial-scale=1.0"/>)");
  describe_math_style(prose, document);
  const std::string& style = prose.context().options.html.style;
  if (style.empty()) {
    prose.block(kStyleSheet, [&] {
      for (const std::string_view line : kBuiltInStyle) prose.line(line);
      if (document.macro_set != MacroSet::Mdoc && needs_inset_rule(prose, document.root))
        prose.line(kInsetRule);
    });
  } else {
    prose.single(kLink, {{"rel", "stylesheet"},
                         {"href", prose.url(style)},
                         {"type", "text/css"},
                         {"media", "all"}});
  }
  prose.block(kTitle, [&] { prose.text(title); });
}

// A part of the header or the footer.
struct FrameCell {
  std::string_view class_name;
  std::optional<std::string_view> text;  // with none, no space follows the cell
};
using FrameCells = std::initializer_list<FrameCell>;

void describe_cells(Prose& prose, const Tag& tag, FrameCells cells) {
  for (const FrameCell& cell : cells) {
    prose.element(tag, Gap::Space, {{"class", cell.class_name}}, [&] {
      if (cell.text) prose.text(*cell.text);
    });
  }
}

void describe_table_line(Prose& prose, std::string_view class_name, FrameCells cells) {
  prose.element(tag::kTable, Gap::None, {{"class", class_name}},
                [&] { prose.block(tag::kTr, [&] { describe_cells(prose, tag::kTd, cells); }); });
}

void describe_landmark(Prose& prose, Properties properties, FrameCells cells) {
  prose.element(tag::kDiv, Gap::None, properties,
                [&] { describe_cells(prose, tag::kSpan, cells); });
}

void describe_body(Prose& prose, const Metadata& meta, const Titles& titles, Callback text) {
  const bool has_volume = !titles.volume.empty() || !volume_title(meta.section).empty();
  const FrameCells header = {{"head-ltitle", titles.page},
                             {"head-vol", has_volume ? std::optional(titles.volume) : std::nullopt},
                             {"head-rtitle", titles.page}};
  if (!prose.profile().has_landmarks) {
    describe_table_line(prose, "head", header);
    prose.block(tag::kText, text);
    return describe_table_line(prose, "foot", {{"foot-date", meta.date}, {"foot-os", meta.os}});
  }
  describe_landmark(
      prose, {{"class", "head"}, {"role", "doc-pageheader"}, {"aria-label", "Manual header line"}},
      header);
  prose.block(tag::kMainText, text);
  describe_landmark(
      prose, {{"class", "foot"}, {"role", "doc-pagefooter"}, {"aria-label", "Manual footer line"}},
      {{"foot-left", meta.os}, {"foot-date", meta.date}, {"foot-right", titles.page}});
}

}  // namespace

const Tag& heading_tag(const HtmlProfile& profile, bool is_subsection) {
  return kHeadings[profile.heading_level - 1][is_subsection ? 1 : 0];
}

void describe_frame(Prose& prose, const Document& document, const Titles& titles, Callback text) {
  const auto body = [&] { describe_body(prose, document.meta, titles, text); };
  if (prose.context().options.html.fragment) return body();
  const bool comments_follow = prose.profile().comments_follow_head;
  prose.line("<!DOCTYPE html>");
  prose.block(kHtml, [&] {
    if (!comments_follow) describe_comments(prose, document.root.first_child);
    prose.block(kHead, [&] { describe_head(prose, document, titles.window); });
    if (comments_follow) describe_comments(prose, document.root.first_child);
    prose.block(kBody, body);
  });
}

}  // namespace eqd::html
