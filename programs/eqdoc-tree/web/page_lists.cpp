#include "programs/eqdoc-tree/web/page_lists.h"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/web/addresses.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

// A paper is known by its title, and a manual by its name.
std::string_view paper_title(const Entry& entry) {
  const std::string& title = entry.page->record.description;
  return title.empty() ? entry.name.name() : std::string_view(title);
}

}  // namespace

Listed::Listed(const Entry& listed)
    : entry(&listed), order(is_paper(listed.name) ? paper_title(listed) : listed.name.name()) {
  order.erase(0, std::min(order.find_first_not_of('_'), order.size() - 1));
  for (char& c : order) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  if (order[0] < 'A' || order[0] > 'Z') order.insert(order.begin(), '#');
}

ListsByLanguage list_by_language(std::span<const Entry> entries) {
  ListsByLanguage languages = {{"", {}}};
  for (const Entry& entry : entries) {
    if (entry.page == nullptr) continue;
    languages[entry.name.language()][chapter_of(entry.name)].emplace_back(entry);
  }
  for (auto& [language, chapters] : languages) {
    for (auto& [chapter, items] : chapters) {
      std::ranges::sort(items, {},
                        [](const Listed& item) { return std::tie(item.order, item.entry); });
    }
  }
  return languages;
}

std::string_view subject_of(std::string_view chapter) {
  constexpr std::string_view kSubjects[] = {
      "Header files", "Commands", "System calls", "Library functions",     "Devices and drivers",
      "File formats", "Games",    "Overviews",    "System administration", "Kernel interfaces",
  };
  if (chapter == kPapersChapter) return "Papers";
  const auto digit = static_cast<size_t>(chapter[0] - '0');
  return digit < std::size(kSubjects) ? kSubjects[digit] : "Other pages";
}

std::string chapter_title(std::string_view chapter) {
  std::string title = chapter_label(chapter);
  return chapter == kPapersChapter ? title : title.append(": ").append(subject_of(chapter));
}

void append_page_list(const Settings& settings, std::span<const Listed> items, Frame& frame,
                      std::string& out) {
  if (is_paper(items[0].entry->name)) {
    out += "<ul class=\"papers\">\n";
    for (const Listed& item : items) {
      out += "<li>";
      frame.link(path_of(settings, *item.entry->page), paper_title(*item.entry));
      out += "</li>\n";
    }
    out += "</ul>\n";
    return;
  }
  out += "<dl class=\"whatis\">\n";
  for (const Listed& item : items) {
    const Entry& page = *item.entry->page;
    out += "<dt>";
    frame.link(path_of(settings, page), item.entry->name.title());
    append_html(page.record.description, out += "</dt><dd>");
    out += "</dd>\n";
  }
  out += "</dl>\n";
}

void append_languages(const ListsByLanguage& languages, std::string_view chapter, Frame& frame,
                      std::string& out) {
  if (languages.size() < 2) return;
  out += "<nav class=\"languages\" aria-label=\"Languages\">\n";
  for (const auto& [language, chapters] : languages) {
    if (chapter.empty()) {
      frame.language_link(language, language_index_path(language));
    } else if (chapters.contains(chapter)) {
      frame.language_link(language, section_index_path(language, chapter));
    }
  }
  out += "</nav>\n";
}

}  // namespace eqd::site
