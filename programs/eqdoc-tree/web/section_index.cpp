#include "programs/eqdoc-tree/web/section_index.h"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "programs/eqdoc-tree/web/addresses.h"

namespace eqd::site {
namespace {

// A shorter list needs no help in finding a letter.
constexpr size_t kLongList = 60;
constexpr size_t kMostRows = 500;

using Items = std::span<const Listed>;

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
struct Part {
  Items items;
  std::string name;
};

std::vector<Part> parts_of(Items group) {
  std::string name = anchor_of(group);
  if (name.size() == 1) name[0] = static_cast<char>(name[0] - 'A' + 'a');
  const size_t count = (group.size() + kMostRows - 1) / kMostRows;
  std::vector<Part> parts;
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

// The files of one chapter's index.
class Index {
 public:
  Index(const Settings& settings, std::shared_ptr<const ListsByLanguage> languages,
        std::string_view language, std::string_view chapter)
      : settings_(settings),
        languages_(std::move(languages)),
        language_(language),
        chapter_(chapter),
        items_(languages_->at(language).at(chapter)),
        groups_(by_initial(items_)) {}

  bool is_split() const { return settings_.is_semantic && items_.size() > kMostRows; }
  const std::vector<Items>& groups() const { return groups_; }
  std::string path(std::string_view part = "") const {
    return section_index_path(language_, chapter_, part);
  }

  std::string front_page() const {
    return page(path(), chapter_title(chapter_), [&](Frame& frame, std::string& out) {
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

  std::string part_page(Items group, const Part& part) const {
    const std::string title = chapter_title(chapter_) + ", " + group[0].initial();
    return page(path(part.name), title, [&](Frame& frame, std::string& out) {
      append_initials(frame, out);
      if (group.size() > kMostRows) append_parts(group, part.name, frame, out);
      append_page_list(settings_, part.items, frame, out);
    });
  }

 private:
  template <typename Content>
  std::string page(const std::string& path, const std::string& title, Content content) const {
    std::string out;
    Frame frame(settings_, {path, language_, chapter_}, out);
    frame.begin({.title = title});
    frame.begin_main("index");
    frame.heading(1, "~title", title);
    content(frame, out);
    out += "</main>\n";
    frame.end();
    return out;
  }

  void append_initials(Frame& frame, std::string& out) const {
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

  void append_parts(Items group, std::string_view current, Frame& frame, std::string& out) const {
    out += "<ul class=\"parts\">\n";
    for (const Part& part : parts_of(group)) {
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

void add_section_index(const Settings& settings,
                       const std::shared_ptr<const ListsByLanguage>& languages,
                       std::string_view language, std::string_view chapter,
                       std::vector<SiteFile>& files) {
  const auto index = std::make_shared<const Index>(settings, languages, language, chapter);
  files.push_back({index->path(), [index] { return index->front_page(); }});
  if (!index->is_split()) return;
  for (const Items group : index->groups()) {
    for (const Part& part : parts_of(group)) {
      files.push_back({index->path(part.name), [=] { return index->part_page(group, part); }});
    }
  }
}

}  // namespace eqd::site
