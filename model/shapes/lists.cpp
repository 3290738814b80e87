// Tags at one margin make lists: marked ones, and lists of definitions.
#include <algorithm>

#include "model/shapes/nester.h"
#include "model/shapes/option_syntax.h"
#include "model/storage.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

using Range = Nester::Range;

// A marker is no text, so it cannot be a link.
std::optional<Marker> marker_in(const Passage& tag) {
  return tag.text.has_objects() ? std::nullopt : marker_of(tag.text.text());
}

// What belongs to the tag that `rest` starts with.
Range body_of(Range rest) {
  const Passage& tag = rest.front();
  return rest.from(1).first(count_while(rest.from(1), [&](const Passage& each) {
    return each.left > tag.left && !(tag.ends_with_indent && each.least_left <= tag.left);
  }));
}

Range after_item(Range rest) { return rest.from(1 + body_of(rest).size()); }

// The items that follow each other at the start.
Range items_of(Range passages, int margin) {
  Range rest = passages;
  while (!rest.empty() && rest.front().kind == PassageKind::Tag && rest.front().left <= margin) {
    rest = after_item(rest);
  }
  return passages.first(passages.size() - rest.size());
}

// Whether all the tags are markers, so that a "*" among them is one too.
bool has_only_markers(Range items) {
  std::string_view doubtful;
  for (; !items.empty(); items = after_item(items)) {
    const std::string_view text = trim_space(items.front().text.text());
    const std::optional<Marker> marker = marker_in(items.front());
    if (!marker || (marker->is_doubtful && !doubtful.empty() && text != doubtful)) return false;
    if (marker->is_doubtful) doubtful = text;
  }
  return true;
}

bool is_surely_marked(const Passage& tag) {
  const std::optional<Marker> marker = marker_in(tag);
  return marker &&
         (tag.is_outdented || (!marker->is_doubtful && marker->kind != ListKind::Labelled));
}

bool is_name(const Passage& tag) {
  return option_syntax_size(tag.text) > 0 ||
         (tag.text.plain_letters() == 0 && is_identifier(trim_space(tag.text.text())));
}

// How many tags share the body that follows the last of them. Without a blank line between them
// they always do, and with one if they are options or single names.
size_t count_shared_tags(Range items) {
  size_t count = 1;
  for (; body_of(items.from(count - 1)).empty(); ++count) {
    if (count == items.size() || is_surely_marked(items[count])) break;
    if (items[count].follows_gap && !(is_name(items[count - 1]) && is_name(items[count]))) break;
  }
  return count;
}

}  // namespace

size_t Nester::add_items(Range rest, Place place) {
  const Range items = items_of(rest, place.margin);
  const bool are_markers = has_only_markers(items);
  for (Range left = items; !left.empty();) {
    are_markers || is_surely_marked(left.front()) ? add_marked(left, place)
                                                  : add_definitions(left, place);
  }
  return items.size();
}

void Nester::add_marked(Range& rest, Place place) {
  const Position position = rest.front().text.position();
  std::optional<Marker> marker = marker_in(rest.front());
  List list{.kind = marker->kind, .is_compact = true};
  if (list.kind == ListKind::Numbered) list.start = marker->number;
  RecordBuffer<ListItem> items(arena_);
  for (;;) {
    const Passage& tag = rest.front();
    const Blocks body = nested(body_of(rest), tag.body_left, place);
    if (tag.follows_gap && !items.empty()) list.is_compact = false;
    items.push_back({.marker = trim_space(tag.text.text()), .body = body, .source = tag.source});
    rest = after_item(rest);
    const auto next = rest.empty() ? std::nullopt : marker_in(rest.front());
    if (!next || !follows(*marker, *next)) break;
    marker = next;
  }
  list.items = take(arena_, items);
  blocks_.push_back({list, position});
}

void Nester::add_definitions(Range& rest, Place place) {
  const Position position = rest.front().text.position();
  const Range start = rest;
  DefinitionList list{.is_compact = true};
  RecordBuffer<Definition> items(arena_);
  do {
    if (rest.front().follows_gap && !items.empty()) list.is_compact = false;
    const size_t count = count_shared_tags(rest);
    const Range last = rest.from(count - 1);
    const Range body = body_of(last);
    if (body.empty()) {
      for (size_t i = 0; i < count; ++i) items.push_back({tags_of(rest.from(i).first(1))});
    } else {
      const Slice<Tag> tags = tags_of(rest.first(count));
      items.push_back({tags, nested(body, last.front().body_left, place)});
    }
    rest = last.from(1 + body.size());
  } while (!rest.empty() && !is_surely_marked(rest.front()));
  // One tag that defines nothing is a caption.
  if (start.size() == rest.size() + 1 && option_syntax_size(start.front().text) == 0)
    return add_paragraph(start.front(), start.front().text, Fill::Filled);
  list.items = take(arena_, items);
  blocks_.push_back({list, position});
}

Slice<Tag> Nester::tags_of(Range passages) {
  ArenaVector<Tag> tags;
  for (const Passage& passage : passages) {
    passage.text.for_each_line([&](const Phrase& line) {
      const Inlines content = composer_.compose(line, Setting::Tag);
      if (!content.empty()) tags.push_back(arena_, {.content = content, .source = passage.source});
    });
  }
  return {tags.data(), tags.size()};
}

}  // namespace eqd::model
