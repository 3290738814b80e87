#include "out_html/links/revision.h"

#include <algorithm>
#include <utility>

namespace eqd::html {
namespace {

size_t size_of(const Item& text) { return text.end - text.begin; }

bool is_text(const Item& item) { return item.is(ItemKind::Text); }

}  // namespace

size_t start_of_text(std::span<const Item> items) {
  const auto found = std::ranges::find_if(items, [](const Item& item) {
    return item.is(ItemKind::Start) && item.tag->class_name == tag::kText.class_name;
  });
  return static_cast<size_t>(found - items.begin());
}

// Whether it comes to nothing in the output.
bool Revision::is_unseen(const Item& item) const {
  if (item.gap != Gap::None) return false;
  return is_text(item) ? size_of(item) == 0 : item.presence == Presence::Withheld;
}

bool Revision::take_in_start_tag(Place& begin) const {
  const std::span<const Item> items = tree_.items.all();
  if (begin.offset > 0 || items[begin.item].gap != Gap::None) return false;
  size_t before = begin.item - 1;
  while (is_unseen(items[before])) --before;
  begin = {before};
  return items[before].is(ItemKind::Start) && items[before].tag->is_styling();
}

bool Revision::take_in_end_tag(Place& end) const {
  const std::span<const Item> items = tree_.items.all();
  if (end.offset > 0 && end.offset < size_of(items[end.item])) return false;
  size_t after = end.offset > 0 ? end.item + 1 : end.item;
  while (after < items.size() && is_unseen(items[after])) ++after;
  end = {after + 1};
  return after < items.size() && items[after].is(ItemKind::End);
}

// Widens the range until it holds only whole elements, if it can.
bool Revision::balance(Place& begin, Place& end) const {
  const std::span<const Item> items = tree_.items.all();
  size_t unfinished = 0;
  for (const Item& item : items.subspan(begin.item, end.item - begin.item)) {
    if (!item.is_tag() || item.presence == Presence::Withheld) continue;
    if (!item.tag->is_styling()) return false;
    if (item.is(ItemKind::Start)) {
      ++unfinished;
    } else if (unfinished > 0) {
      --unfinished;
    } else if (!take_in_start_tag(begin)) {
      return false;
    }
  }
  for (; unfinished > 0; --unfinished) {
    if (!take_in_end_tag(end)) return false;
  }
  return true;
}

Place Revision::end_of_first_run(Place begin, Place end) const {
  const std::span<const Item> items = tree_.items.all();
  for (size_t at = begin.item; at < end.item; ++at) {
    if (items[at].is_tag() && items[at].presence != Presence::Withheld) return {at};
  }
  return end;
}

void Revision::link(Place begin, Place end, const Tag& tag, Properties properties) {
  Place wide_begin = begin;
  Place wide_end = end;
  const bool is_whole = balance(wide_begin, wide_end);
  Edge first{is_whole ? wide_begin : begin,
             Item::start_of(tag, Gap::None,
                            make_attributes(arena_, {properties.begin(), properties.size()}))};
  Edge last{is_whole ? wide_end : end_of_first_run(begin, end), Item::end_of(tag)};
  first.tag.presence = last.tag.presence = Presence::Added;
  edges_.room(2);  // so that a limit cannot part the two
  edges_.push_back(first);
  edges_.push_back(last);
}

void Revision::apply() {
  if (edges_.empty()) return;
  const std::span<const Item> items = tree_.items.all();
  std::span<const Edge> edges = edges_.all();
  Store<Item> revised(arena_);
  revised.room(items.size() + 2 * edges.size());
  for (size_t at = 0; at < items.size(); ++at) {
    Item rest = items[at];
    for (; !edges.empty() && edges[0].place.item == at; edges = edges.subspan(1)) {
      Item tag = edges[0].tag;
      if (const size_t offset = edges[0].place.offset; offset > 0) {
        Item piece = rest;
        piece.end = rest.begin = items[at].begin + offset;
        revised.push_back(piece);
        rest.gap = Gap::None;
      }
      // The gap before a link's first word stays outside it.
      if (tag.is(ItemKind::Start)) tag.gap = std::exchange(rest.gap, Gap::None);
      revised.push_back(tag);
    }
    revised.push_back(rest);
  }
  for (const Edge& edge : edges) revised.push_back(edge.tag);
  tree_.items = revised;
  edges_.clear();
}

}  // namespace eqd::html
