#include "site/web/indexes.h"

#include <algorithm>
#include <cctype>
#include <tuple>

#include "site/output/publisher.h"
#include "site/web/frame.h"
#include "site/web/markup.h"

namespace eqd::site {
namespace {

// A shorter list needs no help in finding a letter.
constexpr size_t kLongList = 60;

std::string_view subject_of(std::string_view chapter) {
  constexpr std::string_view kSubjects[] = {
      "Header files", "Commands", "System calls", "Library functions",     "Devices and drivers",
      "File formats", "Games",    "Overviews",    "System administration", "Kernel interfaces",
  };
  const auto digit = static_cast<size_t>(chapter[0] - '0');
  return digit < std::size(kSubjects) ? kSubjects[digit] : "Other pages";
}

// An entry with the text that it is sorted by.
struct Item {
  explicit Item(const Entry& listed) : entry(&listed), order(listed.name.name()) {
    order.erase(0, std::min(order.find_first_not_of('_'), order.size() - 1));
    for (char& c : order) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    if (order[0] < 'A' || order[0] > 'Z') order.insert(order.begin(), '#');
  }

  char initial() const { return order[0]; }
  std::string anchor() const { return initial() == '#' ? "other" : std::string(1, initial()); }

  const Entry* entry;
  std::string order;
};

void append_initials(std::span<const Item> items, std::string& out) {
  out += "<nav class=\"initials\" aria-label=\"Initials\">\n";
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0 && items[i].initial() == items[i - 1].initial()) continue;
    out.append("<a href=\"#").append(items[i].anchor()).append("\">") += items[i].initial();
    out += "</a>\n";
  }
  out += "</nav>\n";
}

void append_list(const Settings& settings, std::span<const Item> items, Frame& frame,
                 std::string& out) {
  out += "<dl class=\"whatis\">\n";
  for (const Item& item : items) {
    const Entry& page = *item.entry->page;
    out += "<dt>";
    frame.link(path_of(settings, page), item.entry->name.title());
    append_html(page.record.description, out += "</dt><dd>");
    out += "</dd>\n";
  }
  out += "</dl>\n";
}

void append_lists_by_initial(const Settings& settings, std::span<const Item> items, Frame& frame,
                             std::string& out) {
  append_initials(items, out);
  while (!items.empty()) {
    const char initial = items[0].initial();
    const auto end = std::ranges::upper_bound(items, initial, {}, &Item::initial);
    out.append("<h2 id=\"").append(items[0].anchor()).append("\">") += initial;
    out += "</h2>\n";
    append_list(settings, {items.begin(), end}, frame, out);
    items = {end, items.end()};
  }
}

// `path_in` gives the like of the page in hand in a language, or nothing.
template <typename PathIn>
void append_languages(const EntriesByLanguage& languages, PathIn path_in, Frame& frame,
                      std::string& out) {
  if (languages.size() < 2) return;
  out += "<nav class=\"languages\" aria-label=\"Languages\">\n";
  for (const auto& [language, chapters] : languages) {
    const std::string path = path_in(language);
    if (!path.empty()) frame.language_link(language, path);
  }
  out += "</nav>\n";
}

}  // namespace

EntriesByLanguage group_by_language(std::span<const Entry> entries) {
  EntriesByLanguage languages = {{"", {}}};
  for (const Entry& entry : entries) {
    if (entry.page == nullptr) continue;
    languages[entry.name.language()][entry.name.chapter()].push_back(&entry);
  }
  return languages;
}

std::string language_index(const Settings& settings, const EntriesByLanguage& languages,
                           std::string_view language) {
  const std::string path = language_index_path(language);
  std::string title = "Manual pages";
  if (!language.empty()) title.append(": ").append(language_label(language));
  std::string out;
  Frame frame(settings, {path, language, ""}, out);
  frame.begin(title, "");
  append_html(title, out += "<main class=\"index\">\n<h1>");
  out += "</h1>\n";
  append_languages(languages, language_index_path, frame, out);
  out += "<ul class=\"sections\">\n";
  for (const auto& [chapter, entries] : languages.at(language)) {
    out.append("<li><a href=\"").append(url_between(path, section_index_path(language, chapter)));
    out.append("\"><b>").append(chapter).append("</b> ").append(subject_of(chapter));
    out.append(" <small>").append(std::to_string(entries.size())).append("</small></a></li>\n");
  }
  out += "</ul>\n</main>\n";
  frame.end();
  return out;
}

std::string section_index(const Settings& settings, const EntriesByLanguage& languages,
                          std::string_view language, std::string_view chapter) {
  std::vector<Item> items;
  for (const Entry* entry : languages.at(language).at(chapter)) items.emplace_back(*entry);
  std::ranges::sort(items, {}, [](const Item& item) { return std::tie(item.order, item.entry); });

  const std::string path = section_index_path(language, chapter);
  const std::string title =
      std::string("Section ").append(chapter).append(": ").append(subject_of(chapter));
  std::string out;
  out.reserve(200 * items.size());
  Frame frame(settings, {path, language, chapter}, out);
  frame.begin(title, "");
  out.append("<main class=\"index\">\n<h1>").append(title).append("</h1>\n");
  const auto path_in = [&](std::string_view other) {
    return languages.at(other).contains(chapter) ? section_index_path(other, chapter) : "";
  };
  append_languages(languages, path_in, frame, out);
  (items.size() < kLongList ? append_list : append_lists_by_initial)(settings, items, frame, out);
  out += "</main>\n";
  frame.end();
  return out;
}

}  // namespace eqd::site
