#include "site/web/pages.h"

#include <cstring>

#include "site/output/publisher.h"
#include "site/web/frame.h"
#include "site/web/markup.h"

namespace eqd::site {
namespace {

constexpr size_t kNone = std::string_view::npos;

// Takes the markup up to and including `mark` off `rest`, and returns what precedes the mark.
// memmem() is many times as fast as find() on text that is full of the mark's first byte.
std::string_view take_until(std::string_view& rest, std::string_view mark) {
  const void* found = memmem(rest.data(), rest.size(), mark.data(), mark.size());
  const size_t size = found == nullptr
                          ? rest.size()
                          : static_cast<size_t>(static_cast<const char*>(found) - rest.data());
  const std::string_view before = rest.substr(0, size);
  rest.remove_prefix(std::min(size + mark.size(), rest.size()));
  return before;
}

void append_without_tags(std::string_view markup, std::string& out) {
  while (!markup.empty()) {
    out += take_item(markup, '<');
    take_item(markup, '>');
  }
}

// In the library's HTML, a section's first element is its heading.
void append_contents(std::string_view fragment, std::string& out) {
  constexpr std::string_view kSection = "<section class=\"S";
  out += "<nav class=\"contents\" aria-label=\"Contents\"><ul>\n";
  for (take_until(fragment, kSection); !fragment.empty(); take_until(fragment, kSection)) {
    const bool is_subsection = fragment[0] == 's';
    take_item(fragment, '>');
    std::string_view tag = take_item(fragment, '>');
    if (tag.find("<h") == kNone) continue;
    take_until(tag, " id=\"");
    if (tag.empty()) continue;
    out.append(is_subsection ? "<li class=\"sub\">" : "<li>").append("<a href=\"#");
    out.append(take_item(tag, '"')).append("\">");
    append_without_tags(take_until(fragment, is_subsection ? "</h2>" : "</h1>"), out);
    out += "</a></li>\n";
  }
  out += "</ul></nav>\n";
}

}  // namespace

void append_manual_page(const Settings& settings, const Entry& page,
                        std::span<const Entry* const> translations, std::string_view fragment,
                        std::string& out) {
  const PageName& name = page.name;
  const std::string& description = page.record.description;
  Frame frame(settings, {name.key(), name.language(), name.chapter()}, out);
  frame.begin(name.title(), description);
  out += "<div class=\"page\">\n<aside>\n";
  if (translations.size() > (page.is_page() ? 1U : 0U)) {
    out += "<nav class=\"languages\" aria-label=\"Languages\">\n";
    for (const Entry* other : translations) {
      frame.language_link(other->name.language(), path_of(settings, *other->page));
    }
    out += "</nav>\n";
  }
  append_contents(fragment, out);
  out.append("</aside>\n<main class=\"manual\">\n").append(fragment).append("</main>\n</div>\n");
  frame.end();
}

// The script keeps the fragment of the address, which the refresh would lose.
void append_redirect(const Settings& settings, const Entry& alias, std::string& out) {
  const std::string url = url_between(alias.name.key(), path_of(settings, *alias.page));
  out += "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\"/>\n<title>";
  append_html(alias.name.title(), out);
  out.append("</title>\n<link rel=\"canonical\" href=\"").append(url).append("\"/>\n");
  out.append(R"(<meta http-equiv="refresh" content="0; url=)").append(url).append("\"/>\n");
  out.append("</head>\n<body>\n<p>See <a href=\"").append(url).append("\">");
  append_html(alias.page->name.title(), out);
  out += R"(</a>.</p>
<script>location.replace(document.links[0].href + location.hash)</script>
</body>
</html>
)";
}

}  // namespace eqd::site
