#include "out_html/anchors.h"

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "man/tree.h"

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

bool is_named_by_its_words(const Node& node) {
  using enum Macro;
  return node.is(Sh) || node.is(Ss) || node.is(Sx) || node.is(SH) || node.is(SS);
}

// In mandoc's ids, a hyphen that a line may break at becomes an underscore.
// A heading of mdoc(7) keeps its hyphens, so an .Sx that follows suit leads nowhere.
void mask_breaking_hyphens(const Context& context, const Node& node, std::span<char> id) {
  if (node.is(Macro::Sx) ? context.repairs(Repair::SectionLinks) : !is_man_macro(node.macro))
    return;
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

}  // namespace

char in_id(char c) { return kInId[static_cast<unsigned char>(c)]; }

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

std::optional<std::string_view> Anchors::name_of(const Node& node) const {
  const std::string_view id = id_name_of(prose_.context(), node);
  return id.empty() ? std::nullopt : std::optional(id);
}

std::optional<std::string_view> Anchors::take_id(const Node& node) {
  const std::optional<std::string_view> name = node.flags.anchor ? name_of(node) : std::nullopt;
  return name ? ids_.take(*name) : name;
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
      name && !node.flags.anchor ? heading_ids_.id_in_stead_of(*name, node) : std::nullopt;
  return link_to(other ? other : name);
}

std::optional<std::string_view> Anchors::link_to_latest(const Node& node) const {
  const std::optional<std::string_view> name = name_of(node);
  return link_to(name ? ids_.latest(*name) : name);
}

void Anchors::element_with_id(const Tag& tag, Gap gap, const Node& node, Callback children,
                              std::optional<std::string_view> classes) {
  const auto added = tag.content == Content::Heading ? heading_ids_.id_of(node) : std::nullopt;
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
      tag.content == Content::Heading || &tag == &tag::kDt || holds_only_text(node);
  if (node.first_child == nullptr || !holds_phrases) return own(children);
  own([&] { link(children); });
}

}  // namespace eqd::html
