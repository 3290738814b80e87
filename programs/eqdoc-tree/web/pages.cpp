#include "programs/eqdoc-tree/web/pages.h"

#include <span>
#include <vector>

#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/web/addresses.h"
#include "programs/eqdoc-tree/web/frame.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

// A longer list of referrers starts folded.
constexpr size_t kMostReferrersShown = 60;

// What stands around the text of one page.
class Surroundings {
 public:
  Surroundings(const Settings& settings, const Catalog& catalog, const Entry& entry, Frame& frame,
               std::string& out)
      : settings_(settings), catalog_(catalog), entry_(entry), frame_(frame), out_(out) {}

  void write_languages() {
    const std::vector<const Entry*> translations = catalog_.translations(entry_);
    if (translations.size() <= (entry_.is_page() ? 1U : 0U)) return;
    out_ += "<nav class=\"languages\" aria-label=\"Languages\">\n";
    for (const Entry* other : translations) {
      frame_.language_link(other->name.language(), path_of(settings_, *other->page));
    }
    out_ += "</nav>\n";
  }

  void write_forms() {
    if (settings_.forms.empty()) return;
    out_ += "<nav class=\"forms\" aria-label=\"Other forms\" lang=\"en\">\n";
    for (const Form& form : settings_.forms) {
      frame_.link(path_of(form, entry_), form.label);
      out_ += '\n';
    }
    out_ += "</nav>\n";
  }

  void write_namesakes() {
    const std::vector<const Entry*> namesakes = catalog_.namesakes(entry_);
    if (namesakes.empty()) return;
    out_ +=
        "<nav class=\"namesakes\" aria-label=\"Other sections\" lang=\"en\">In other sections:\n";
    write_links(namesakes);
    out_ += "</nav>\n";
  }

  void write_referrers() {
    const std::vector<const Entry*>& referrers = entry_.referrers;
    if (referrers.empty()) return;
    const bool is_folded = referrers.size() > kMostReferrersShown;
    out_ += R"(<nav class="referrers" aria-labelledby="~referrers" lang="en">)";
    out_ += "\n<h2 id=\"~referrers\">Pages that refer to this one</h2>\n";
    if (is_folded)
      out_ += "<details><summary>" + std::to_string(referrers.size()) + " pages</summary>\n";
    write_links(referrers);
    out_.append(is_folded ? "</details>\n" : "").append("</nav>\n");
  }

 private:
  void write_links(std::span<const Entry* const> entries) {
    out_ += "<ul>\n";
    for (const Entry* entry : entries) {
      out_ += "<li>";
      frame_.link(path_of(settings_, *entry->page),
                  is_paper(entry->name) ? std::string(entry->name.name()) : entry->name.title());
      out_ += "</li>\n";
    }
    out_ += "</ul>\n";
  }

  const Settings& settings_;
  const Catalog& catalog_;
  const Entry& entry_;
  Frame& frame_;
  std::string& out_;
};

}  // namespace

void append_manual_page(const Settings& settings, const Catalog& catalog, const PageContent& page,
                        std::string& out) {
  const PageName& name = page.entry.name;
  const std::string& description = page.record.description;
  Frame frame(settings, {name.key(), name.language(), chapter_of(name), name.path()}, out);
  frame.begin({.title = is_paper(name) && !description.empty() ? description : name.title(),
               .description = description,
               .has_aside = true,
               .has_equations = page.record.has_equations});
  Surroundings around(settings, catalog, page.entry, frame, out);
  // On a phone the aside is a popover, which needs no script.
  out += settings.is_semantic ? "<div class=\"page\">\n<aside id=\"~aside\" popover=\"\">\n"
                              : "<div class=\"page\">\n<aside>\n";
  around.write_languages();
  around.write_forms();
  out.append("<nav class=\"contents\" aria-label=\"Contents\"><ul>\n").append(page.contents);
  out += "</ul></nav>\n</aside>\n";
  frame.begin_main("manual");
  if (settings.is_semantic) around.write_namesakes();
  out += page.text;
  around.write_referrers();
  out += "</main>\n</div>\n";
  frame.end();
}

// The script keeps the fragment of the address, which the refresh would lose.
void append_redirect(const Settings& settings, const Entry& alias, std::string& out) {
  const std::string url = url_between(alias.name.key(), path_of(settings, *alias.page));
  out += "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n<title>";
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
