#include "out_html/frame.h"

#include <string>

#include "core/text/text.h"

namespace eqd::html {
namespace {

using enum Content;
using enum Lines;

constexpr Tag kHtml{"html", Block, AroundAndInside};
constexpr Tag kHead{"head", Block, AroundAndInside, Indent::Deeper};
constexpr Tag kLink = Tag("link", Block, AroundAndInside).as_void();
constexpr Tag kStyle{"style", Block, AroundAndInside, Indent::Deeper};
constexpr Tag kTitle{"title", Block, Around};
constexpr Tag kBody{"body", Block, AroundAndInside};

constexpr Tag kHeader = tag::kTable.of_class("head");
constexpr Tag kLeftTitle = tag::kTd.of_class("head-ltitle");
constexpr Tag kVolume = tag::kTd.of_class("head-vol");
constexpr Tag kRightTitle = tag::kTd.of_class("head-rtitle");
constexpr Tag kFooter = tag::kTable.of_class("foot");
constexpr Tag kDate = tag::kTd.of_class("foot-date");
constexpr Tag kSystem = tag::kTd.of_class("foot-os");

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

bool could_end_comment(std::string_view text) {
  return text.find("-->") != text.npos || text.find("--!>") != text.npos;
}

// The page's leading comments, with each run of empty ones as one line.
void describe_comments(Prose& prose, const Node* node) {
  if (node == nullptr || !node->is(NodeKind::Comment)) return;
  prose.line("<!-- This is an automatically generated file.  Do not edit.");
  std::string line;
  bool after_text = false;
  for (; node != nullptr && node->is(NodeKind::Comment); node = node->next) {
    if (could_end_comment(node->text) || (node->text.empty() && !after_text)) continue;
    after_text = !node->text.empty();
    if (!line.empty()) prose.line(line);
    line.assign("  ");
    append_spelled_in_ascii(node->text, line);
  }
  if (after_text) prose.line(line);
  prose.line(after_text || line.empty() ? " -->" : "   -->");
}

void describe_head(Prose& prose, std::string_view title) {
  prose.line(R"(<meta charset="utf-8"/>)");
  prose.line(R"(<meta name="viewport" content="width=device-width, initial-scale=1.0"/>)");
  const std::string& style = prose.context().options.html.style;
  if (style.empty()) {
    prose.block(kStyle, [&] {
      for (const std::string_view line : kBuiltInStyle) prose.line(line);
    });
  } else {
    prose.single(kLink, {{"rel", "stylesheet"},
                         {"href", prose.url(style)},
                         {"type", "text/css"},
                         {"media", "all"}});
  }
  prose.block(kTitle, [&] { prose.text(title); });
}

// A cell of the header or the footer.
struct Cell {
  const Tag& tag;
  std::string_view text;
};

void describe_title_line(Prose& prose, const Tag& table, std::initializer_list<Cell> cells) {
  prose.block(table, [&] {
    prose.block(tag::kTr, [&] {
      for (const Cell& cell : cells) prose.block(cell.tag, [&] { prose.text(cell.text); });
    });
  });
}

}  // namespace

void describe_frame(Prose& prose, const Document& document, const Titles& titles, Callback text) {
  const auto body = [&] {
    describe_title_line(
        prose, kHeader,
        {{kLeftTitle, titles.page}, {kVolume, titles.volume}, {kRightTitle, titles.page}});
    prose.block(tag::kText, text);
    describe_title_line(prose, kFooter, {{kDate, document.meta.date}, {kSystem, document.meta.os}});
  };
  if (prose.context().options.html.fragment) return body();
  prose.line("<!DOCTYPE html>");
  prose.block(kHtml, [&] {
    describe_comments(prose, document.root.first_child);
    prose.block(kHead, [&] { describe_head(prose, titles.window); });
    prose.block(kBody, body);
  });
}

}  // namespace eqd::html
