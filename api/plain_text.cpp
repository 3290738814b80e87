#include "api/plain_text.h"

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/tree/walk.h"
#include "eqn/tree.h"

namespace eqd {
namespace {

constexpr size_t kNone = std::string_view::npos;

std::string squeezed(std::string_view text) {
  std::string words;
  for (const char c : text) {
    if (!is_blank(c) && c != '\n') {
      words += c;
    } else if (!words.empty() && words.back() != ' ') {
      words += ' ';
    }
  }
  if (words.ends_with(' ')) words.pop_back();
  return words;
}

std::string plain(std::string_view roff_text) {
  std::string text;
  append_plain_text(roff_text, text);
  return squeezed(text);
}

bool alternates_fonts(Macro macro) {
  using enum Macro;
  return macro == BI || macro == IB || macro == BR || macro == RB || macro == IR || macro == RI;
}

bool follows_without_space(const Node& text) {
  if (text.flags.closing_delimiter) return true;
  const Node* previous = text.previous;
  if (previous == nullptr) return false;
  return previous->flags.opening_delimiter || previous->is(Macro::Ns) ||
         alternates_fonts(text.parent->macro);
}

void append_reference(const Node& reference, std::string& out) {
  const Node* name = reference.first_child;
  if (name == nullptr) return;
  out.append(" ").append(plain(name->text));
  if (name->next != nullptr) out.append("(").append(plain(name->next->text)).append(")");
}

Visit append_words(const Node& node, std::string& out) {
  if (node.flags.hidden || is_request(node.macro)) return Visit::SkipChildren;
  if (node.is(Macro::Xr)) {
    append_reference(node, out);
    return Visit::SkipChildren;
  }
  if (node.is(NodeKind::Equation)) out.append(" ").append(node.equation->source);
  if (node.is(NodeKind::TableRow)) {
    for (const tbl::Cell& cell : node.row->cells) out.append(" ").append(plain_words(cell));
  }
  if (node.is_text()) {
    if (!follows_without_space(node)) out += ' ';
    append_plain_text(node.text, out);
  }
  return Visit::Children;
}

// NAME comes first, whatever a translation calls it.
const Node* name_section(const Node& root) {
  const Node* first = nullptr;
  for (const Node& node : root.children()) {
    if (!node.is(NodeKind::Block) || !(node.is(Macro::SH) || node.is(Macro::Sh))) continue;
    if (node.head() == nullptr) continue;
    if (equals_ignoring_case(plain_words(*node.head()), "NAME")) return node.body();
    if (first == nullptr) first = node.body();
  }
  return first;
}

void add_names(std::string_view list, eqdoc::Summary& summary) {
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(','));
    const std::string_view name = trim_blanks(item);
    if (!name.empty()) summary.names.emplace_back(name);
    list = tail(list, item.size() + 1);
  }
}

void read_mdoc_names(const Node& section, eqdoc::Summary& summary) {
  for (const Node& node : section.children()) {
    if (node.is(Macro::Nm)) add_names(plain_words(node), summary);
    if (node.is(Macro::Nd) && summary.description.empty()) summary.description = plain_words(node);
  }
}

// "name, name - description", with any kind of dash.
void read_man_names(const Node& section, eqdoc::Summary& summary) {
  const std::string line = plain_words(section);
  size_t dash = kNone;
  size_t after_dash = kNone;
  for (const std::string_view kind :
       {" - ", " -- ", " \u2212 ", " \u2013 ", "\u2014", " \u2010 "}) {
    const size_t at = line.find(kind);
    if (at >= dash) continue;
    dash = at;
    after_dash = at + kind.size();
  }
  if (dash == kNone) return;
  add_names(slice(line, 0, dash), summary);
  summary.description = trim_blanks(tail(line, after_dash));
}

}  // namespace

std::string plain_words(const Node& node) {
  if (node.is_text() || node.is(NodeKind::Comment)) return plain(node.text);
  std::string text;
  if (append_words(node, text) == Visit::Children) {
    walk(node, [&](const Node& below) { return append_words(below, text); });
  }
  return squeezed(text);
}

std::string plain_words(const tbl::Cell& cell) {
  return cell.tree == nullptr ? plain(cell.text) : plain_words(*cell.tree);
}

eqdoc::Summary summarize(const Document& document) {
  eqdoc::Summary summary;
  summary.title = plain(document.meta.title);
  summary.section = plain(document.meta.section);
  summary.date = plain(document.meta.date);
  if (const Node* section = name_section(document.root)) {
    (document.macro_set == MacroSet::Mdoc ? read_mdoc_names : read_man_names)(*section, summary);
  }
  return summary;
}

}  // namespace eqd
