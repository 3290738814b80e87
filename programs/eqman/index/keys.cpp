// What the index keeps of a page: the values of its keys, and its words.
#include <algorithm>
#include <set>
#include <utility>

#include "core/text/unicode.h"
#include "programs/eqman/index/index.h"

namespace eqd::eqman {
namespace {

using eqdoc::Node;
using eqdoc::TermKind;

// The macros whose words are a value of the key of the same name.
constexpr std::string_view kMacroKeys[] = {
    "An", "Ar", "At", "Bsx", "Bx", "Cd", "Cm", "Dv", "Dx", "Em", "Er", "Ev", "Fa", "Fl", "Fn", "Ft",
    "Fx", "Ic", "In", "Lb",  "Li", "Lk", "Ms", "Mt", "Nx", "Ox", "Pa", "St", "Sy", "Tn", "Va", "Vt",
};
constexpr std::string_view kOtherKeys[] = {"Nm", "Nd", "Rs", "Sh", "Ss", "Xr", "sec", "any"};

struct KindKey {
  TermKind kind;
  std::string_view key;
};

constexpr KindKey kKindKeys[] = {
    {TermKind::Option, "Fl"},  {TermKind::Environment, "Ev"}, {TermKind::Setting, "Va"},
    {TermKind::Command, "Ic"}, {TermKind::Function, "Fn"},    {TermKind::Constant, "Dv"},
    {TermKind::File, "Pa"},    {TermKind::Other, "Cm"},
};

// For each key, its values.
using KeyValues = std::map<std::string, std::set<std::string>>;

void add_value(KeyValues& values, std::string_view key, std::string value) {
  std::ranges::replace(value, '\n', ' ');
  if (!value.empty()) values[std::string(key)].insert(std::move(value));
}

// EINVAL and E2BIG; but not EXIT_FAILURE.
bool is_named_as_error(std::string_view name) {
  return name.starts_with('E') && name.find('_') == std::string_view::npos;
}

void add_terms(eqdoc::Formatter& page, KeyValues& values) {
  for (const eqdoc::Term& term : page.terms()) {
    const KindKey* row = std::ranges::find(kKindKeys, term.kind, &KindKey::kind);
    if (row == std::end(kKindKeys)) continue;
    // As in mdoc, -l is "l" and --all is "-all".
    const bool has_dash = term.kind == TermKind::Option && term.name.starts_with('-');
    add_value(values, row->key, std::string(term.name.substr(has_dash ? 1 : 0)));
    if (term.kind == TermKind::Constant && is_named_as_error(term.name))
      add_value(values, "Er", std::string(term.name));
  }
}

void add_macro(Node node, KeyValues& values) {
  const std::string_view macro = node.macro();
  if (node.kind() == Node::Kind::Head && macro == "Fo") add_value(values, "Fn", node.text());
  if (node.kind() == Node::Kind::Body && macro == "Rs") add_value(values, "Rs", node.text());
  if (node.kind() != Node::Kind::Element || !std::ranges::binary_search(kMacroKeys, macro)) return;
  if (macro != "Fn") return add_value(values, macro, node.text());
  std::string_view key = "Fn";
  for (Node word = node.first_child(); word; word = word.next_sibling(), key = "Fa") {
    add_value(values, key, word.text());
  }
}

// mdoc says what each mention is, and not only each definition.
void add_mentions(Node root, KeyValues& values) {
  std::vector<Node> waiting;
  for (Node section = root.first_child(); section; section = section.next_sibling()) {
    if (section.macro() == "Sh") waiting.push_back(section);
  }
  while (!waiting.empty()) {
    const Node node = waiting.back();
    waiting.pop_back();
    add_macro(node, values);
    for (Node child = node.first_child(); child; child = child.next_sibling()) {
      if (child.kind() != Node::Kind::Text) waiting.push_back(child);
    }
  }
}

}  // namespace

std::optional<std::string_view> key_named(std::string_view word) {
  using List = std::span<const std::string_view>;
  for (const List keys : {List(kMacroKeys), List(kOtherKeys)}) {
    if (const auto key = std::ranges::find(keys, word); key != keys.end()) return *key;
  }
  for (const KindKey& row : kKindKeys) {
    if (eqdoc::to_string(row.kind) == word) return row.key;
  }
  return std::nullopt;
}

Keys keys_of(eqdoc::Formatter& page) {
  KeyValues values;
  add_terms(page, values);
  for (const eqdoc::Heading& heading : page.outline()) {
    add_value(values, heading.level == 1 ? "Sh" : "Ss", std::string(heading.text));
  }
  for (const eqdoc::Reference& each : page.references()) {
    add_value(values, "Xr", std::string(each.name).append("(").append(each.section).append(")"));
  }
  if (const Node root = page.root()) add_mentions(root, values);
  Keys keys;
  for (const auto& [key, all] : values) {
    for (const std::string& value : all) keys[key].append(value).append("\n");
  }
  return keys;
}

std::string with_ideographs_apart(std::string_view text) {
  std::string parted;
  while (!text.empty()) {
    const auto plain = static_cast<size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
    parted.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto [character, size] = decode_utf8(text);
    const std::string_view gap = facts_of(character).is_unspaced ? " " : "";
    parted.append(gap).append(text.substr(0, size)).append(gap);
    text.remove_prefix(size);
  }
  return parted;
}

}  // namespace eqd::eqman
