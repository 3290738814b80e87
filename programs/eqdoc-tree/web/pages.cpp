#include "programs/eqdoc-tree/web/pages.h"

#include <span>
#include <vector>

#include "programs/eqdoc-tree/web/frame.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

// A longer list of referrers starts folded.
constexpr size_t kMostReferrersShown = 60;

void append_translations(const Settings& settings, const Catalog& catalog, const Entry& page,
                         SiteFrame& frame, std::string& out) {
  const std::vector<const Entry*> translations = catalog.translations(page);
  if (translations.size() <= (page.is_page() ? 1U : 0U)) return;
  out += "<nav class=\"languages\" aria-label=\"Languages\">\n";
  for (const Entry* other : translations) {
    frame.language_link(other->name.language(), path_of(settings, *other->page));
  }
  out += "</nav>\n";
}

void append_forms(const Settings& settings, const Entry& page, SiteFrame& frame, std::string& out) {
  if (settings.forms.empty()) return;
  out += "<nav class=\"forms\" aria-label=\"Other forms\" lang=\"en\">\n";
  for (const PageForm& form : settings.forms) {
    frame.link(path_of(form, page), form.label);
    out += '\n';
  }
  out += "</nav>\n";
}

void append_links(const Settings& settings, std::span<const Entry* const> entries, SiteFrame& frame,
                  std::string& out) {
  out += "<ul>\n";
  for (const Entry* entry : entries) {
    out += "<li>";
    frame.link(path_of(settings, *entry->page), label_of(entry->name));
    out += "</li>\n";
  }
  out += "</ul>\n";
}

void append_referrers(const Settings& settings, const Entry& page, SiteFrame& frame,
                      std::string& out) {
  const size_t count = page.referrers.size();
  if (count == 0) return;
  const bool is_folded = count > kMostReferrersShown;
  out += R"(<nav class="referrers" aria-labelledby="~referrers" lang="en">)";
  out += "\n<h2 id=\"~referrers\">Pages that refer to this one</h2>\n";
  if (is_folded) out += "<details><summary>" + std::to_string(count) + " pages</summary>\n";
  append_links(settings, page.referrers, frame, out);
  out.append(is_folded ? "</details>\n" : "").append("</nav>\n");
}

}  // namespace

std::string contents_of(std::span<const eqdoc::Heading> outline) {
  std::string items;
  for (const eqdoc::Heading& heading : outline) {
    if (heading.text.empty() && heading.number.empty()) continue;
    items += heading.level == 1   ? "<li>"
             : heading.level == 2 ? "<li class=\"sub\">"
                                  : "<li class=\"sub deep\">";
    append_html(heading.anchor, items += "<a href=\"#");
    append_html(heading.number, items += "\">");
    append_html(heading.text, items += heading.number.empty() ? "" : " ");
    items += "</a></li>\n";
  }
  return items;
}

std::string title_of(const PageName& name, const SourceRecord& record) {
  return has_section(name) || record.description.empty() ? label_of(name) : record.description;
}

void append_manual_page(const Settings& settings, const Catalog& catalog, const PageContent& page,
                        std::string& out) {
  const PageName& name = page.entry.name;
  SiteFrame frame(settings, {name.key(), name.language(), chapter_of(name), name.path()}, out);
  frame.begin({.title = title_of(name, page.record),
               .description = page.record.description,
               .has_aside = true,
               .has_equations = page.record.has_equations});
  // On a phone the aside is a popover, which needs no script.
  out += "<div class=\"page\">\n<aside id=\"~aside\" popover=\"\">\n";
  append_translations(settings, catalog, page.entry, frame, out);
  append_forms(settings, page.entry, frame, out);
  out.append("<nav class=\"contents\" aria-label=\"Contents\"><ul>\n").append(page.contents);
  out += "</ul></nav>\n</aside>\n<main class=\"manual\" id=\"~main\">\n";
  if (const auto namesakes = catalog.namesakes(page.entry); !namesakes.empty()) {
    out +=
        "<nav class=\"namesakes\" aria-label=\"Other sections\" lang=\"en\">In other sections:\n";
    append_links(settings, namesakes, frame, out);
    out += "</nav>\n";
  }
  out += page.text;
  append_referrers(settings, page.entry, frame, out);
  out += "</main>\n</div>\n";
  frame.end();
}

// The script keeps the fragment of the address, which the refresh would lose.
void append_redirect(const Settings& settings, const Entry& alias, std::string& out) {
  const std::string url = url_between(alias.name.key(), path_of(settings, *alias.page));
  out += "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n<title>";
  append_html(label_of(alias.name), out);
  out.append("</title>\n<link rel=\"canonical\" href=\"").append(url).append("\"/>\n");
  out.append(R"(<meta http-equiv="refresh" content="0; url=)").append(url).append("\"/>\n");
  out.append("</head>\n<body>\n<p>See <a href=\"").append(url).append("\">");
  append_html(label_of(alias.page->name), out);
  out += R"(</a>.</p>
<script>location.replace(document.links[0].href + location.hash)</script>
</body>
</html>
)";
}

}  // namespace eqd::site
