// The lists of pages: a home page for each language, and an index for each of its chapters. A
// chapter is a section, or the papers.
#include <algorithm>
#include <iterator>
#include <map>
#include <memory>
#include <tuple>

#include "programs/eqdoc-tree/web/frame.h"
#include "programs/eqdoc-tree/web/markup.h"
#include "programs/eqdoc-tree/web/pages.h"

namespace eqd::site {
namespace {

constexpr size_t kMostOnHomePage = 100;  // manuals, and as many papers
constexpr size_t kLongList = 60;         // a shorter one needs no help in finding a letter
constexpr size_t kMostRows = 500;        // in one file

// An entry that has a page, with the text that it is sorted by.
struct Listed {
  explicit Listed(const Entry& listed)
      : entry(&listed),
        order(has_section(listed.name) ? std::string(listed.name.name())
                                       : title_of(listed.name, listed.page->record)) {
    order.erase(0, std::min(order.find_first_not_of('_'), order.size() - 1));
    for (char& c : order) c = to_upper(c);
    if (!is_upper(order[0])) order.insert(order.begin(), '#');
  }
  char initial() const { return order[0]; }  // a capital letter, or '#'

  const Entry* entry;
  std::string order;
};

using Items = std::span<const Listed>;
using ListsByChapter = std::map<std::string_view, std::vector<Listed>>;
using ListsByLanguage = std::map<std::string_view, ListsByChapter>;

// The language without a folder is always there: its index is the site's home page.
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

// "Library functions" for "3".
std::string_view subject_of(std::string_view chapter) {
  constexpr std::string_view kSubjects[] = {
      "Header files", "Commands", "System calls", "Library functions",     "Devices and drivers",
      "File formats", "Games",    "Overviews",    "System administration", "Kernel interfaces",
  };
  if (chapter == kPapersChapter) return "Papers";
  const auto digit = static_cast<size_t>(chapter[0] - '0');
  return digit < std::size(kSubjects) ? kSubjects[digit] : "Other pages";
}

// "Section 3: Library functions"
std::string chapter_title(std::string_view chapter) {
  std::string title = chapter_label(chapter);
  return chapter == kPapersChapter ? title : title.append(": ").append(subject_of(chapter));
}

// A title says enough by itself, where a name and a section need their description.
void append_page_list(const Settings& settings, Items items, SiteFrame& frame, std::string& out) {
  const bool describes = has_section(items[0].entry->name);
  out += describes ? "<dl class=\"whatis\">\n" : "<ul class=\"papers\">\n";
  for (const Listed& item : items) {
    const Entry& page = *item.entry->page;
    out += describes ? "<dt>" : "<li>";
    frame.link(path_of(settings, page), title_of(item.entry->name, page.record));
    if (describes) append_html(page.record.description, out += "</dt><dd>");
    out += describes ? "</dd>\n" : "</li>\n";
  }
  out += describes ? "</dl>\n" : "</ul>\n";
}

// Links to the index of this chapter in each language that has it, or with none to each home page.
void append_languages(const ListsByLanguage& languages, std::string_view chapter, SiteFrame& frame,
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

// A whole file, in which `content` writes what follows the title.
std::string index_page(const Settings& settings, SiteFrame::Location place,
                       const std::string& title, auto content) {
  std::string out;
  SiteFrame frame(settings, place, out);
  frame.begin({.title = title});
  out += "<main class=\"index\" id=\"~main\">\n";
  frame.heading(1, "~title", title);
  content(frame, out);
  out += "</main>\n";
  frame.end();
  return out;
}

// Whether the home page lists the pages of a chapter. If not, it links to their index.
bool is_listed(const ListsByChapter& chapters, std::string_view chapter) {
  if (chapter == kPapersChapter) return chapters.at(chapter).size() <= kMostOnHomePage;
  size_t manuals = 0;
  for (const auto& [other, items] : chapters) manuals += other == kPapersChapter ? 0 : items.size();
  return manuals <= kMostOnHomePage;
}

void append_section_links(const ListsByChapter& chapters, std::string_view language,
                          std::string& out) {
  std::string links;
  for (const auto& [chapter, items] : chapters) {
    if (is_listed(chapters, chapter)) continue;
    links += "<li><a href=\"";
    links += url_between(language_index_path(language), section_index_path(language, chapter));
    links.append("\"><b>").append(chapter == kPapersChapter ? "\u00B6" : chapter).append("</b> ");
    links.append(subject_of(chapter)).append(" <small>").append(std::to_string(items.size()));
    links += "</small></a></li>\n";
  }
  if (!links.empty()) out.append("<ul class=\"sections\">\n").append(links).append("</ul>\n");
}

std::string home_page(const Settings& settings, const ListsByLanguage& languages,
                      std::string_view language) {
  const Branding& branding = settings.branding;
  const ListsByChapter& chapters = languages.at(language);
  std::string title = branding.title.empty() ? "Manual pages" : branding.title;
  if (!language.empty()) title.append(": ").append(language_name(language));
  const auto content = [&](SiteFrame& frame, std::string& out) {
    if (language.empty() && !branding.introduction.empty()) {
      out.append("<div class=\"introduction\">\n").append(branding.introduction).append("</div>\n");
    }
    append_languages(languages, "", frame, out);
    append_section_links(chapters, language, out);
    for (const auto& [chapter, items] : chapters) {
      if (!is_listed(chapters, chapter)) continue;
      frame.heading(2, std::string("~").append(chapter), chapter_title(chapter));
      append_page_list(settings, items, frame, out);
    }
  };
  return index_page(settings, {language_index_path(language), language}, title, content);
}

std::string anchor_of(Items items) {
  return items[0].initial() == '#' ? "other" : std::string(1, items[0].initial());
}

std::vector<Items> by_initial(Items items) {
  std::vector<Items> groups;
  while (!items.empty()) {
    const auto end = std::ranges::upper_bound(items, items[0].initial(), {}, &Listed::initial);
    groups.emplace_back(items.begin(), end);
    items = {end, items.end()};
  }
  return groups;
}

// One file of a long index. Its name is "s" for the first part of S, and then "s-2".
struct IndexPart {
  Items items;
  std::string name;
};

std::vector<IndexPart> parts_of(Items group) {
  std::string name = anchor_of(group);
  if (name.size() == 1) name[0] = to_lower(name[0]);
  const size_t count = (group.size() + kMostRows - 1) / kMostRows;
  std::vector<IndexPart> parts;
  for (size_t i = 0; i < count; ++i) {
    const size_t begin = group.size() * i / count;
    parts.push_back({group.subspan(begin, group.size() * (i + 1) / count - begin),
                     i == 0 ? name : name + '-' + std::to_string(i + 1)});
  }
  return parts;
}

std::string range_of(Items items) {
  std::string range(items.front().entry->name.name());
  return items.size() == 1 ? range
                           : range.append(" \u2013 ").append(items.back().entry->name.name());
}

// The files of one chapter's index. A long one leads to parts, each with some of the pages of one
// initial, and has an anchor for each initial just as a shorter one does.
class ChapterIndex {
 public:
  ChapterIndex(const Settings& settings, std::shared_ptr<const ListsByLanguage> languages,
               std::string_view language, std::string_view chapter)
      : settings_(settings),
        languages_(std::move(languages)),
        language_(language),
        chapter_(chapter),
        items_(languages_->at(language).at(chapter)),
        groups_(by_initial(items_)) {}

  bool is_split() const { return items_.size() > kMostRows; }
  const std::vector<Items>& groups() const { return groups_; }
  std::string path(std::string_view part = "") const {
    return section_index_path(language_, chapter_, part);
  }

  std::string front_page() const {
    return page(path(), chapter_title(chapter_), [&](SiteFrame& frame, std::string& out) {
      append_languages(*languages_, chapter_, frame, out);
      if (items_.size() < kLongList) return append_page_list(settings_, items_, frame, out);
      append_initials(frame, out);
      for (const Items group : groups_) {
        frame.heading(2, anchor_of(group), std::string(1, group[0].initial()));
        is_split() ? append_parts(group, "", frame, out)
                   : append_page_list(settings_, group, frame, out);
      }
    });
  }

  std::string part_page(Items group, const IndexPart& part) const {
    const std::string title = chapter_title(chapter_) + ", " + group[0].initial();
    return page(path(part.name), title, [&](SiteFrame& frame, std::string& out) {
      append_initials(frame, out);
      if (group.size() > kMostRows) append_parts(group, part.name, frame, out);
      append_page_list(settings_, part.items, frame, out);
    });
  }

 private:
  std::string page(const std::string& path, const std::string& title, auto content) const {
    return index_page(settings_, {path, language_, chapter_}, title, content);
  }

  void append_initials(SiteFrame& frame, std::string& out) const {
    out += "<nav class=\"initials\" aria-label=\"Initials\">\n";
    for (const Items group : groups_) {
      const std::string initial(1, group[0].initial());
      if (is_split()) {
        frame.link(path(parts_of(group)[0].name), initial);
      } else {
        out.append("<a href=\"#").append(anchor_of(group)).append("\">").append(initial) += "</a>";
      }
      out += '\n';
    }
    out += "</nav>\n";
  }

  void append_parts(Items group, std::string_view current, SiteFrame& frame,
                    std::string& out) const {
    out += "<ul class=\"parts\">\n";
    for (const IndexPart& part : parts_of(group)) {
      out += part.name == current ? "<li aria-current=\"page\">" : "<li>";
      frame.link(path(part.name), range_of(part.items));
      out.append(" <small>").append(std::to_string(part.items.size())).append("</small></li>\n");
    }
    out += "</ul>\n";
  }

  const Settings& settings_;
  const std::shared_ptr<const ListsByLanguage> languages_;
  const std::string_view language_;
  const std::string_view chapter_;
  const Items items_;
  const std::vector<Items> groups_;
};

}  // namespace

std::vector<SiteFile> index_files(const Settings& settings, std::span<const Entry> entries) {
  const auto languages = std::make_shared<const ListsByLanguage>(list_by_language(entries));
  std::vector<SiteFile> files;
  for (const auto& of_language : *languages) {
    const std::string_view language = of_language.first;
    files.push_back({language_index_path(language), [&settings, languages, language] {
                       return home_page(settings, *languages, language);
                     }});
    for (const auto& [chapter, items] : of_language.second) {
      const auto index =
          std::make_shared<const ChapterIndex>(settings, languages, language, chapter);
      files.push_back({index->path(), [index] { return index->front_page(); }});
      if (!index->is_split()) continue;
      for (const Items group : index->groups()) {
        for (const IndexPart& part : parts_of(group)) {
          files.push_back({index->path(part.name), [=] { return index->part_page(group, part); }});
        }
      }
    }
  }
  return files;
}

}  // namespace eqd::site
