#include "out_html/heading_ids.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/unicode.h"
#include "core/tree/walk.h"
#include "out_html/anchors.h"
#include "tbl_stub/table.h"

namespace eqd::html {
namespace {

// HTML allows any character in an id but a space. These look like one, or like nothing.
bool is_blank_or_unseen(char32_t c) {
  return c <= kNoBreakSpace || c == 0x3000 || (c >= 0x2000 && c <= 0x200F) ||
         (c >= 0x2028 && c <= 0x202F) || (c >= 0xFFFD && c <= 0xFFFF);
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

// Calls visit(name) for each of mandoc's ids, before it is numbered. They are all ASCII.
template <typename Visitor>
void for_each_id(const Context& context, const Node& root, const Visitor& visit) {
  walk(root, [&](const Node& node) {
    if (node.flags.anchor) visit(id_name_of(context, node));
    if (!node.is(NodeKind::TableRow)) return Visit::Children;
    for (const tbl::Cell& cell : node.row->cells) {
      if (cell.tree != nullptr) for_each_id(context, *cell.tree, visit);
    }
    return Visit::SkipChildren;
  });
}

}  // namespace

std::optional<std::string_view> HeadingIds::id_of(const Node& head) {
  if (head.flags.anchor || !head.is(NodeKind::Head) || !is_wanted()) return std::nullopt;
  const auto* found = std::ranges::lower_bound(added_, &head, {}, &Heading::head);
  if (found == added_.end() || found->head != &head) return std::nullopt;
  return found->id;
}

std::optional<std::string_view> HeadingIds::id_in_stead_of(std::string_view name,
                                                           const Node& reference) {
  if (!is_wanted()) return std::nullopt;
  if (!std::exchange(has_references_, true)) note_targets();
  if (mandoc_ids_.find(name) != nullptr) return std::nullopt;
  const std::string_view* id = first_ids_.find(name_from_words(context_.arena, reference));
  return id != nullptr && !id->empty() ? std::optional(*id) : std::nullopt;
}

// Reads the page, if it is.
bool HeadingIds::is_wanted() {
  if (!context_.repairs(Repair::HeadingIds)) return false;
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
    for_each_id(context_, document_.root, [&](std::string_view name) {
      if (size_t* count = counts.find(name)) ++*count;
    });
  }
  for (Heading& heading : added_)
    heading.id = Ids::numbered(arena, heading.id, ++counts[heading.id]);
  std::ranges::sort(added_, {}, &Heading::head);
}

void HeadingIds::note_targets() {
  for_each_id(context_, document_.root, [&](std::string_view id) { mandoc_ids_[id] = true; });
  for (const Node* head : document_.headings) {
    const std::string name = name_from_words(context_.arena, *head);
    if (name.empty() || first_ids_.find(name) != nullptr) continue;
    first_ids_[name] = head->flags.anchor ? id_name_of(context_, *head) : id_of(*head).value_or("");
  }
}

}  // namespace eqd::html
