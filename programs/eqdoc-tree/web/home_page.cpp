#include "programs/eqdoc-tree/web/home_page.h"

#include <cstddef>

#include "programs/eqdoc-tree/web/addresses.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

// A home page lists no more pages than this, and no more papers.
constexpr size_t kMostListed = 100;

// The chapters whose pages are listed. The others get a link to their index.
bool is_listed(const Settings& settings, const ListsByChapter& chapters, std::string_view chapter) {
  if (chapter == kPapersChapter) return chapters.at(chapter).size() <= kMostListed;
  size_t manuals = 0;
  for (const auto& [other, items] : chapters) manuals += other == kPapersChapter ? 0 : items.size();
  return settings.is_semantic && manuals <= kMostListed;
}

void append_section_links(const Settings& settings, const ListsByChapter& chapters,
                          std::string_view language, std::string& out) {
  std::string links;
  for (const auto& [chapter, items] : chapters) {
    if (is_listed(settings, chapters, chapter)) continue;
    links += "<li><a href=\"";
    links += url_between(language_index_path(language), section_index_path(language, chapter));
    links.append("\"><b>").append(chapter == kPapersChapter ? "\u00B6" : chapter).append("</b> ");
    links.append(subject_of(chapter)).append(" <small>").append(std::to_string(items.size()));
    links += "</small></a></li>\n";
  }
  if (!links.empty()) out.append("<ul class=\"sections\">\n").append(links).append("</ul>\n");
}

}  // namespace

std::string home_page(const Settings& settings, const ListsByLanguage& languages,
                      std::string_view language) {
  const Branding& branding = settings.branding;
  const ListsByChapter& chapters = languages.at(language);
  const std::string path = language_index_path(language);
  std::string title = branding.title.empty() ? "Manual pages" : branding.title;
  if (!language.empty()) title.append(": ").append(language_label(settings, language));
  std::string out;
  Frame frame(settings, {path, language}, out);
  frame.begin({.title = title});
  frame.begin_main("index");
  frame.heading(1, "~title", title);
  if (language.empty() && !branding.introduction.empty()) {
    out.append("<div class=\"introduction\">\n").append(branding.introduction).append("</div>\n");
  }
  append_languages(languages, "", frame, out);
  append_section_links(settings, chapters, language, out);
  for (const auto& [chapter, items] : chapters) {
    if (!is_listed(settings, chapters, chapter)) continue;
    frame.heading(2, std::string("~").append(chapter), chapter_title(chapter));
    append_page_list(settings, items, frame, out);
  }
  out += "</main>\n";
  frame.end();
  return out;
}

}  // namespace eqd::site
