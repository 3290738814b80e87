#include "site/web/search_index.h"

#include <algorithm>
#include <vector>

#include "site/output/publisher.h"
#include "site/web/markup.h"

namespace eqd::site {
namespace {

// The file's own name comes first.
void append_row(const Settings& settings, const Entry& page, std::vector<std::string_view>& names,
                std::string& out) {
  for (std::string_view lines = page.record.names; !lines.empty();)
    names.push_back(take_item(lines));
  std::erase(names, page.name.name());
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());

  append_json_string(url_of(path_of(settings, page)), out += '[');
  for (const std::string_view field :
       {page.name.language(), page.name.section(), std::string_view(page.record.description),
        page.name.name()}) {
    append_json_string(field, out += ',');
  }
  for (const std::string_view name : names) append_json_string(name, out += ',');
  out += "],\n";
}

}  // namespace

std::string search_index(const Settings& settings, std::span<const Entry> entries) {
  std::vector<const Entry*> aliases;
  for (const Entry& entry : entries) {
    if (entry.page != nullptr && !entry.is_page()) aliases.push_back(&entry);
  }
  std::ranges::sort(aliases, {}, &Entry::page);

  std::string out = "window.eqdocPages = [\n";
  out.reserve(100 * entries.size());
  auto alias = aliases.begin();
  std::vector<std::string_view> names;
  for (const Entry& page : entries) {
    if (!page.is_page()) continue;
    names.clear();
    for (; alias != aliases.end() && (*alias)->page == &page; ++alias) {
      names.push_back((*alias)->name.name());
    }
    append_row(settings, page, names, out);
  }
  return out += "];\n";
}

}  // namespace eqd::site
