#include "out_html/anchors.h"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/references.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "core/tree/node.h"
#include "man/tree.h"
#include "tbl_stub/table.h"

namespace eqd::html {
namespace {

// What each byte becomes in an id: itself if a URL's fragment may hold it, but for the ~ of Ids.
constexpr auto kInId = [] {
  std::array<char, 256> table{};
  for (size_t i = 0; i < table.size(); ++i) {
    const auto c = static_cast<char>(i);
    table[i] = is_alnum(c) || is_one_of(c, "!$&'()*+,-./:;=?@_") ? c : '_';
  }
  return table;
}();

char in_id(char c) { return kInId[static_cast<unsigned char>(c)]; }

bool is_named_by_its_words(const Node& node) {
  using enum Macro;
  return node.is(Sh) || node.is(Ss) || node.is(Sx) || node.is(SH) || node.is(SS);
}

// In mandoc's ids, a hyphen that a line may break at becomes an underscore.
// A heading of mdoc(7) keeps its hyphens, so an .Sx that follows suit leads nowhere.
void mask_breaking_hyphens(const Context& context, const Node& node, std::span<char> id) {
  if (node.is(Macro::Sx) ? context.repairs("section-links") : !is_man_macro(node.macro)) return;
  const bool is_tag = node.is(Macro::TP) || node.is(Macro::TQ);
  const Node* first = is_tag ? eqd::man::first_of_tag(node) : node.first_child;
  while (first != nullptr && !first->is_text()) first = first->first_child;
  if (first == nullptr || !first->flags.hyphens_break) return;
  for (size_t at = 1; at + 1 < id.size(); ++at) {
    if (id[at] == '-' && is_alpha(id[at - 1]) && is_alpha(id[at + 1])) id[at] = '_';
  }
}

std::string_view source_of_id(Arena& arena, const Node& node) {
  if (node.tag != nullptr) return *node.tag;
  if (is_named_by_its_words(node)) return joined_words(arena, node);
  if (node.is_text()) return node.text;
  const Node* child = node.first_child;
  return child != nullptr && child->is_text() ? child->text : "";
}

[[gnu::noinline]] std::string_view id_from(const Context& context, const Node& node,
                                           std::string_view source) {
  std::string spelled;
  const char* end = source.data() + source.size();
  if (find_byte(source.data(), end, [](Chunk chunk) { return chunk.unprintable(); }) != end) {
    append_spelled_in_ascii(source, spelled);
    source = spelled;
  }
  const std::span<char> id(context.arena.allocate(source.size()), source.size());
  std::ranges::transform(source, id.begin(), in_id);
  if (html_profile(context.options).masks_hyphens_in_ids) mask_breaking_hyphens(context, node, id);
  return {id.data(), id.size()};
}

bool holds_only_text(const Node& node) {
  for (const Node& child : node.children()) {
    if (!child.is_text()) return false;
  }
  return true;
}

// HTML allows any character in an id but a space. These look like one, or like nothing.
bool is_blank_or_unseen(char32_t c) {
  const Category category = facts_of(c).category;
  return category == Category::Space || category == Category::Other || c == kReplacementCharacter;
}

std::string name_from_words(Arena& arena, const Node& node) {
  std::string words;
  append_plain_text(joined_words(arena, node), words);
  std::string name(words.starts_with('-') ? 1 : 0, '_');
  for (std::string_view rest = words; !rest.empty();) {
    const auto [character, size] = decode_utf8(rest);
    if (character < 0x80) {
      name += in_id(rest[0]);
    } else {
      name += is_blank_or_unseen(character) ? "_" : rest.substr(0, size);
    }
    rest.remove_prefix(size);
  }
  return name;
}

// Puts the values in place of their letters, as "ls" for %N. The pattern is no roff text.
std::string_view fill_template(Arena& arena, std::string_view pattern,
                               std::string_view letters = {},
                               std::initializer_list<std::string_view> values = {}) {
  std::string href;
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '%' && is_one_of(peek(pattern, at + 1), letters)) {
      href += values.begin()[letters.find(pattern[++at])];
    } else {
      href += pattern[at] == '\\' ? "\\e" : pattern.substr(at, 1);
    }
  }
  return arena.copy(href);
}

}  // namespace

std::string_view id_name_of(const Context& context, const Node& node) {
  const std::string_view source = source_of_id(context.arena, node);
  // Most names are ids as they stand.
  const auto may_change = [](Chunk c) {
    return ~(c.between<'a', 'z'>() | c.between<'?', 'Z'>() | c.between<'.', ';'>() |
             c.any_of<'_'>());
  };
  const char* end = source.data() + source.size();
  return find_byte(source.data(), end, may_change) == end ? source : id_from(context, node, source);
}

Anchors::Anchors(Prose& prose, const Document& document, model::Slice<model::Term> terms)
    : prose_(prose), ids_(prose.arena()), heading_ids_(prose.context(), document) {
  for (const model::Term& term : terms) {
    if (term.source == nullptr) continue;
    // Describers pass over the arguments of some macros.
    const bool is_argument = term.source->is_text() && term.source->parent->is(NodeKind::Element);
    terms_.push_back(prose.arena(), {is_argument ? term.source->parent : term.source, &term});
  }
  std::ranges::stable_sort(terms_, {}, &TermSource::node);
}

void Anchors::mark_each_term(const Node& node) {
  for (TermSource& each : std::ranges::equal_range(terms_, &node, {}, &TermSource::node)) {
    if (const model::Term* term = std::exchange(each.term, nullptr))
      prose_.mark_term(prose_.arena().join({term->anchor, " ", term->name}));
  }
}

std::optional<std::string_view> Anchors::name_of(const Node& node) const {
  const std::string_view id = id_name_of(prose_.context(), node);
  return id.empty() ? std::nullopt : std::optional(id);
}

std::optional<std::string_view> Anchors::take_id(const Node& node) {
  const std::optional<std::string_view> name = node.flags.anchor ? name_of(node) : std::nullopt;
  if (!name) return name;
  const std::string_view id = ids_.take(*name);
  prose_.context().note_id(id);
  return id;
}

std::optional<std::string_view> Anchors::link_to(std::optional<std::string_view> id) const {
  if (!id) return id;
  char* link = prose_.arena().allocate(id->size() + 1);
  *link = '#';
  return std::string_view(link, copy_with_slack(*id, link + 1));
}

std::optional<std::string_view> Anchors::link_to_first(const Node& node) {
  if (const auto id = heading_ids_.id_of(node)) return link_to(id);
  const std::optional<std::string_view> name = name_of(node);
  const auto other =
      name && !node.flags.anchor ? heading_ids_.id_instead_of(*name, node) : std::nullopt;
  return link_to(other ? other : name);
}

std::optional<std::string_view> Anchors::link_to_latest(const Node& node) const {
  const std::optional<std::string_view> name = name_of(node);
  return link_to(name ? ids_.latest(*name) : name);
}

void Anchors::element_with_id(const Tag& tag, Gap gap, const Node& node, Callback children,
                              std::optional<std::string_view> classes) {
  const auto added = tag.content == ContentModel::Heading ? heading_ids_.id_of(node) : std::nullopt;
  if (added) prose_.context().note_id(*added);
  const std::optional<std::string_view> id = added ? added : take_id(node);
  std::optional<std::string_view> href;
  if (node.flags.permalink || added) href = id ? link_to(id) : link_to_latest(node);
  const auto own = [&](const auto& content) {
    prose_.element(tag, gap, {{"class", classes}, {"id", id}}, content);
  };
  const auto link = [&](const auto& content) {
    prose_.element(tag::kPermalink, gap, {{"href", href}}, content);
  };

  if (!href) return own(children);
  if (tag.is_in_text()) return link([&] { own(children); });
  const bool holds_phrases =
      tag.content == ContentModel::Heading || &tag == &tag::kDt || holds_only_text(node);
  if (node.first_child == nullptr || !holds_phrases) return own(children);
  own([&] { link(children); });
}

void for_each_tagged(const Node& root, const std::function<void(const Node&)>& visit) {
  walk(root, [&](const Node& node) {
    if (node.flags.anchor) visit(node);
    if (!node.is(NodeKind::TableRow)) return Visit::Children;
    for (const tbl::Cell& cell : node.row->cells) {
      if (cell.tree != nullptr) for_each_tagged(*cell.tree, visit);
    }
    return Visit::SkipChildren;
  });
}

std::optional<std::string_view> HeadingIds::id_of(const Node& head) {
  if (head.flags.anchor || !head.is(NodeKind::Head) || !prepare()) return std::nullopt;
  const auto* found = std::ranges::lower_bound(added_, &head, {}, &Heading::head);
  if (found == added_.end() || found->head != &head) return std::nullopt;
  return found->id;
}

std::optional<std::string_view> HeadingIds::id_instead_of(std::string_view name,
                                                          const Node& reference) {
  if (!prepare()) return std::nullopt;
  if (!std::exchange(has_references_, true)) note_targets();
  if (mandoc_ids_.find(name) != nullptr) return std::nullopt;
  const std::string_view* id = first_ids_.find(name_from_words(context_.arena, reference));
  return id != nullptr && !id->empty() ? std::optional(*id) : std::nullopt;
}

// Whether the repair is on. If so, the first call gives the headings their ids.
bool HeadingIds::prepare() {
  if (!context_.repairs("heading-ids")) return false;
  if (!std::exchange(is_read_, true)) add_ids();
  return true;
}

void HeadingIds::add_ids() {
  Arena& arena = context_.arena;
  NameMap<size_t> counts(arena);  // of the ids that have the names of these headings
  bool has_ascii_name = false;
  for (const Node* head : document_.headings) {
    if (head->flags.anchor) continue;
    const std::string_view name = arena.copy(name_from_words(arena, *head));
    if (name.empty()) continue;
    added_.push_back(arena, {head, name});
    counts[name] = 0;
    has_ascii_name = has_ascii_name || std::ranges::all_of(name, is_ascii);
  }
  if (has_ascii_name) {
    for_each_tagged(document_.root, [&](const Node& node) {
      if (size_t* count = counts.find(id_name_of(context_, node))) ++*count;
    });
  }
  for (Heading& heading : added_)
    heading.id = Ids::numbered(arena, heading.id, ++counts[heading.id]);
  std::ranges::sort(added_, {}, &Heading::head);
}

void HeadingIds::note_targets() {
  for_each_tagged(document_.root,
                  [&](const Node& node) { mandoc_ids_[id_name_of(context_, node)] = true; });
  for (const Node* head : document_.headings) {
    const std::string name = name_from_words(context_.arena, *head);
    if (name.empty() || first_ids_.find(name) != nullptr) continue;
    first_ids_[name] = head->flags.anchor ? id_name_of(context_, *head) : id_of(*head).value_or("");
  }
}

Address manual_address(const Context& context, std::string_view name, std::string_view section) {
  if (context.options.manuals != nullptr) {
    std::string plain_name;
    std::string plain_section;
    append_plain_text(name, plain_name);
    append_plain_text(section, plain_section);
    const std::string url = context.options.manuals->find(plain_name, plain_section);
    if (!url.empty()) return fill_template(context.arena, url);
  }
  const std::string& templates = context.options.html.man;
  if (templates.empty()) return std::nullopt;
  if (section.empty()) section = "1";
  return fill_template(context.arena, choose_template(templates, name, section), "NS",
                       {name, section});
}

Address include_address(const Context& context, std::string_view file) {
  const std::string& pattern = context.options.html.includes;
  return pattern.empty() ? Address() : fill_template(context.arena, pattern, "I", {file});
}

Address rfc_address(Arena& arena, std::string_view report) {
  constexpr std::string_view kSeries = "RFC ";
  if (!report.starts_with(kSeries)) return std::nullopt;
  const std::string_view number = report.substr(kSeries.size());
  if (!std::ranges::all_of(number, [](char c) { return is_digit(c); })) return std::nullopt;
  return arena.join({"https://www.rfc-editor.org/rfc/rfc", number, ".html"});
}

Property manual_label(const Prose& prose, std::string_view name, std::string_view section) {
  if (!prose.profile().has_landmarks || section.empty()) return {};
  Arena& arena = prose.arena();
  return {"aria-label", plain_value(arena, arena.join({name, ", section ", section}))};
}

}  // namespace eqd::html
