#include "programs/eqman/index/keys.h"

#include <algorithm>
#include <vector>

#include "programs/support/words.h"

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

class KeyList {
 public:
  void add(std::string_view key, std::string_view value) {
    if (value.empty()) return;
    std::string& line = lines_.emplace_back(key);
    line.append("\t").append(value);
    std::ranges::replace(line, '\n', ' ');
  }

  Keys finish() {
    std::ranges::sort(lines_);
    lines_.erase(std::unique(lines_.begin(), lines_.end()), lines_.end());
    Keys keys;
    for (std::string_view line : lines_) {
      const std::string key(take_field(line, '\t'));
      keys[key].append(line).append("\n");
    }
    return keys;
  }

 private:
  std::vector<std::string> lines_;
};

// EINVAL and E2BIG; but not EXIT_FAILURE.
bool is_named_as_error(std::string_view name) {
  return name.starts_with('E') && name.find('_') == std::string_view::npos;
}

void add_terms(eqdoc::Formatter& page, KeyList& list) {
  for (const eqdoc::Term& term : page.terms()) {
    const KindKey* row = std::ranges::find(kKindKeys, term.kind, &KindKey::kind);
    if (row == std::end(kKindKeys)) continue;
    // As in mdoc, -l is "l" and --all is "-all".
    const bool has_dash = term.kind == TermKind::Option && term.name.starts_with('-');
    list.add(row->key, term.name.substr(has_dash ? 1 : 0));
    if (term.kind == TermKind::Constant && is_named_as_error(term.name)) list.add("Er", term.name);
  }
}

void add_macro(Node node, KeyList& list) {
  const std::string_view macro = node.macro();
  if (node.kind() == Node::Kind::Head && macro == "Fo") list.add("Fn", node.text());
  if (node.kind() == Node::Kind::Body && macro == "Rs") list.add("Rs", node.text());
  if (node.kind() != Node::Kind::Element || !std::ranges::binary_search(kMacroKeys, macro)) return;
  if (macro != "Fn") return list.add(macro, node.text());
  std::string_view key = "Fn";
  for (Node word = node.first_child(); word; word = word.next_sibling(), key = "Fa") {
    list.add(key, word.text());
  }
}

// mdoc says what each mention is, and not only each definition.
void add_mentions(Node root, KeyList& list) {
  std::vector<Node> waiting;
  for (Node section = root.first_child(); section; section = section.next_sibling()) {
    if (section.macro() == "Sh") waiting.push_back(section);
  }
  while (!waiting.empty()) {
    const Node node = waiting.back();
    waiting.pop_back();
    add_macro(node, list);
    for (Node child = node.first_child(); child; child = child.next_sibling()) {
      if (child.kind() != Node::Kind::Text) waiting.push_back(child);
    }
  }
}

}  // namespace

std::optional<std::string_view> key_named(std::string_view word) {
  for (const std::string_view key : kMacroKeys) {
    if (key == word) return key;
  }
  for (const std::string_view key : kOtherKeys) {
    if (key == word) return key;
  }
  for (const KindKey& row : kKindKeys) {
    if (eqdoc::to_string(row.kind) == word) return row.key;
  }
  return std::nullopt;
}

Keys keys_of(eqdoc::Formatter& page) {
  KeyList list;
  add_terms(page, list);
  for (const eqdoc::Heading& heading : page.outline()) {
    list.add(heading.level == 1 ? "Sh" : "Ss", heading.text);
  }
  for (const eqdoc::Reference& each : page.references()) {
    list.add("Xr", std::string(each.name).append("(").append(each.section).append(")"));
  }
  if (const Node root = page.root()) add_mentions(root, list);
  return list.finish();
}

std::string with_ideographs_apart(std::string_view text) {
  // In UTF-8, these bytes start the characters from U+3000 to U+9FFF.
  const auto starts_ideograph = [](unsigned char c) { return c >= 0xE3 && c <= 0xE9; };
  std::string parted;
  while (!text.empty()) {
    const auto plain =
        static_cast<size_t>(std::ranges::find_if(text, starts_ideograph) - text.begin());
    parted.append(text.substr(0, plain));
    if (plain < text.size()) parted.append(" ").append(text.substr(plain, 3)).append(" ");
    text.remove_prefix(std::min(plain + 3, text.size()));
  }
  return parted;
}

}  // namespace eqd::eqman
