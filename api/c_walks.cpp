#include "api/c_walks.h"

#include <climits>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

namespace eqd {
namespace {

// In the order of Part::Kind.
constexpr const char* kPartKinds[] = {
    "title",    "author",   "institution", "abstract", "section", "heading",         "paragraph",
    "code",     "synopsis", "usage",       "list",     "item",    "definition-list", "definition",
    "tag",      "inset",    "table",       "row",      "cell",    "equation",        "figure",
    "contents", "footnote", "text",        "span",     "link",    "page-link",       "reference",
    "math",     "note",     "break"};
static_assert(std::size(kPartKinds) == static_cast<size_t>(eqdoc::Part::Kind::Break) + 1);

bool show(eqdoc::Node node, size_t depth, eqdoc_visitor* visitor, void* data) {
  const std::string macro(node.macro());
  const std::string text = node.first_child() ? "" : node.text();
  const eqdoc_node shown{static_cast<eqdoc_node_kind>(node.kind()),
                         macro.c_str(),
                         text.c_str(),
                         static_cast<unsigned>(depth),
                         node.line(),
                         node.column()};
  return visitor(data, &shown) != 0;
}

}  // namespace

// It does not recurse, since this is the caller's stack, which may be small.
void walk_nodes(eqdoc::Formatter& formatter, eqdoc_visitor* visitor, void* data) {
  std::vector<eqdoc::Node> next_at_depth = {formatter.root()};
  while (!next_at_depth.empty()) {
    const eqdoc::Node node = next_at_depth.back();
    if (!node) {
      next_at_depth.pop_back();
      continue;
    }
    next_at_depth.back() = node.next_sibling();
    if (show(node, next_at_depth.size() - 1, visitor, data)) {
      next_at_depth.push_back(node.first_child());
    }
  }
}

void walk_terms(eqdoc::Formatter& formatter, eqdoc_term_visitor* visitor, void* data) {
  size_t index = 0;
  for (const eqdoc::Term& term : formatter.terms()) {
    const std::string name(term.name);
    const std::string kind(to_string(term.kind));
    const std::string anchor(term.anchor);
    const std::string text = formatter.text_of_term(index++);
    const eqdoc_term shown{name.c_str(), kind.c_str(), anchor.c_str(),
                           text.c_str(), term.line,    term.column};
    if (visitor(data, &shown) == 0) return;
  }
}

void walk_references(eqdoc::Formatter& formatter, eqdoc_reference_visitor* visitor, void* data) {
  for (const eqdoc::Reference& each : formatter.references()) {
    const std::string name(each.name);
    const std::string section(each.section);
    const eqdoc_reference shown{name.c_str(), section.c_str(), each.is_guess ? 1 : 0, each.line,
                                each.column};
    if (visitor(data, &shown) == 0) return;
  }
}

void walk_parts(eqdoc::Formatter& formatter, eqdoc_part_visitor* visitor, void* data) {
  unsigned deepest_wanted = UINT_MAX;
  for (const eqdoc::Part& part : formatter.parts()) {
    if (part.depth > deepest_wanted) continue;
    const std::string detail(part.detail);
    const std::string text(part.text);
    const std::string target(part.target);
    const std::string anchor(part.anchor);
    const eqdoc_part shown{kPartKinds[static_cast<size_t>(part.kind)],
                           detail.c_str(),
                           text.c_str(),
                           target.c_str(),
                           anchor.c_str(),
                           part.depth,
                           part.line,
                           part.column};
    deepest_wanted = visitor(data, &shown) == 0 ? part.depth : UINT_MAX;
  }
}

}  // namespace eqd
