#include "programs/eqdoc-tree/web/contents.h"

#include <algorithm>
#include <cstring>

#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/web/markup.h"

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

// A section's first element is its heading.
std::string classic_contents(std::string_view fragment) {
  constexpr std::string_view kSection = "<section class=\"S";
  std::string items;
  for (take_until(fragment, kSection); !fragment.empty(); take_until(fragment, kSection)) {
    const bool is_subsection = fragment[0] == 's';
    take_item(fragment, '>');
    std::string_view tag = take_item(fragment, '>');
    if (tag.find("<h") == kNone) continue;
    take_until(tag, " id=\"");
    if (tag.empty()) continue;
    items.append(is_subsection ? "<li class=\"sub\">" : "<li>").append("<a href=\"#");
    items.append(take_item(tag, '"')).append("\">");
    append_without_tags(take_until(fragment, "</h"), items);
    items += "</a></li>\n";
  }
  return items;
}

}  // namespace eqd::site
