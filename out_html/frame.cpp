#include "out_html/frame.h"

#include <string>

#include "core/text/ascii.h"
#include "core/text/text.h"

namespace eqd::html {
namespace {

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

void write_line(Html& html, std::string_view line) {
  html.lines().indent_if_at_start();
  html.lines().put(line);
  html.end_line();
}

bool could_end_comment(std::string_view text) {
  return text.find("-->") != text.npos || text.find("--!>") != text.npos;
}

void write_comments(Html& html, const Node* node) {
  if (node == nullptr || !node->is(NodeKind::Comment)) return;
  write_line(html, "<!-- This is an automatically generated file.  Do not edit.");
  html.lines().indent_more();
  std::string line;
  bool after_text = false;
  for (; node != nullptr && node->is(NodeKind::Comment); node = node->next) {
    if (could_end_comment(node->text) || (node->text.empty() && !after_text)) continue;
    after_text = !node->text.empty();
    line.clear();
    append_spelled_in_ascii(node->text, line);
    html.end_line();
    html.lines().indent_if_at_start();
    html.lines().put(line);
  }
  html.lines().indent_less();
  if (after_text) html.end_line();
  write_line(html, " -->");
}

void write_head(Html& html, std::string_view title) {
  const Element head = html.open(tag::kHead);
  html.open(tag::kMeta, {{"charset", "utf-8"}});
  write_line(html, R"(<meta name="viewport" content="width=device-width, initial-scale=1.0"/>)");
  const std::string& style = html.context().options.html.style;
  if (style.empty()) {
    const Element element = html.open(tag::kStyle);
    for (const std::string_view line : kBuiltInStyle) write_line(html, line);
    html.close(element);
  } else {
    html.open(tag::kLink,
              {{"rel", "stylesheet"}, {"href", style}, {"type", "text/css"}, {"media", "all"}});
  }
  html.open(tag::kTitle);
  html.text(title);
  html.close(head);
}

struct Cell {
  std::string_view class_name;
  std::string_view text;
};

void write_title_table(Html& html, std::string_view class_name, std::initializer_list<Cell> cells) {
  const Element table = html.open_class(tag::kTable, class_name);
  const Element row = html.open(tag::kTr);
  for (const Cell& cell : cells) {
    html.open_class(tag::kTd, cell.class_name);
    html.text(cell.text);
    html.close_inside(row);
  }
  html.close(table);
}

}  // namespace

void begin_document(Html& html, const Document& document, std::string_view title) {
  if (html.context().options.html.fragment) return;
  write_line(html, "<!DOCTYPE html>");
  html.open(tag::kHtml);
  write_comments(html, document.root.first_child);
  write_head(html, title);
  html.open(tag::kBody);
}

Element write_header(Html& html, std::string_view title, std::string_view volume) {
  write_title_table(html, "head",
                    {{"head-ltitle", title}, {"head-vol", volume}, {"head-rtitle", title}});
  return html.open_class(tag::kDiv, "manual-text");
}

void write_footer(Html& html, std::string_view date, std::string_view os) {
  write_title_table(html, "foot", {{"foot-date", date}, {"foot-os", os}});
  html.close({});
}

}  // namespace eqd::html
