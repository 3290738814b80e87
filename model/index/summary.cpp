#include "model/index/summary.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "model/plain_text.h"
#include "model/storage.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

// NAME comes first, whatever a translation calls it.
const Section* name_section(const Page& page) {
  for (const Section* section : page.outline) {
    if (equals_ignoring_case(plain_text(section->heading), "NAME")) return section;
  }
  return page.outline.empty() ? nullptr : page.outline.front();
}

struct Parts {
  std::string_view names;
  std::string_view description;
};

// At the first dash of any kind. Both parts are empty if there is none.
Parts split_at_dash(std::string_view line) {
  Parts parts;
  size_t first = kNowhere;
  for (const std::string_view dash :
       {" - ", " -- ", " \u2212 ", " \u2013 ", "\u2014", " \u2010 "}) {
    const size_t at = line.find(dash);
    if (at >= first) continue;
    first = at;
    parts = {slice(line, 0, at), trim_space(tail(line, at + dash.size()))};
  }
  return parts;
}

void add_names(std::string_view list, RecordBuffer<std::string_view>& names) {
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(','));
    if (!trim_space(item).empty()) names.push_back(trim_space(item));
    list = tail(list, item.size() + 1);
  }
}

}  // namespace

void find_summary(Arena& arena, Page& page) {
  const Section* section = page.conventions.is_reference ? name_section(page) : nullptr;
  if (section == nullptr) return;
  std::string text;
  for (const Block& block : section->body) {
    if (block.as<Section>() == nullptr) append_plain_text(Blocks(&block, 1), text);
  }
  const std::string_view lines = arena.copy(text);
  std::ranges::replace(text, '\n', ' ');
  const std::string_view all = arena.copy(text);

  // A page for several programs may give each a line, with a description of its own.
  RecordBuffer<std::string_view> names(arena);
  const Parts whole = split_at_dash(all);
  add_names(whole.names, names);
  page.description = whole.description;
  if (!whole.description.empty()) {
    const auto start = static_cast<size_t>(whole.description.data() - all.data());
    const size_t first_end = lines.find('\n', start);
    for (size_t end = first_end; end != kNowhere && end + 1 < lines.size();) {
      const size_t begin = end + 1;
      end = lines.find('\n', begin);
      const Parts line = split_at_dash(slice(all, begin, std::min(end, all.size())));
      if (line.names.empty() || (count_words(line.names) > 1 && !contains(line.names, ","))) break;
      add_names(line.names, names);
      page.description = slice(all, start, first_end);
    }
  }
  page.names = take(arena, names);
}

}  // namespace eqd::model
