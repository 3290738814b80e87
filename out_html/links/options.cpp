// -O anchors
#include <algorithm>
#include <string>
#include <vector>

#include "core/memory/record_buffer.h"
#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_html/links/links.h"
#include "out_html/links/option_names.h"
#include "out_html/links/revision.h"

namespace eqd::html {
namespace {

constexpr size_t kNone = std::string_view::npos;

// Whether a link makes way for those of a term's options.
bool makes_way(const Tag& tag) { return &tag == &tag::kPermalink || &tag == &tag::kDeviceLink; }

// The term of one item, as the reader sees it.
class Term {
 public:
  Term(Arena& arena, Ids& ids, Tree& tree, Revision& revision)
      : arena_(arena), ids_(ids), tree_(tree), revision_(revision) {}

  // The element's items run from its Start at `begin` to its End at `end`.
  void anchor(size_t begin, size_t end) {
    read(begin, end);
    bool has_options = false;
    for_each_option(text_, [&](const OptionName& option) {
      if (letters_[option.begin].size == 0) return false;
      link_option(option);
      return has_options = true;
    });
    if (has_options) withhold_short_anchors();
  }

 private:
  // Where a character of the term is in the tree.
  struct Letter {
    Place place;
    size_t size = 0;  // 0 if it cannot be linked
  };

  void read(size_t begin, size_t end) {
    text_.clear();
    letters_.clear();
    tags_.clear();
    size_t foreign = 0;  // open links and equations that stay
    for (size_t at = begin; at < end; ++at) {
      Item& item = tree_.items.all()[at];
      if (item.gap != Gap::None) add(' ');
      if (item.is(ItemKind::Text)) {
        read_text(at, foreign == 0);
      } else if (item.is(ItemKind::Room)) {
        continue;
      } else if (!item.is_tag()) {
        add(item.is(ItemKind::Markup) ? kNoMeaning : ' ');
      } else if (item.tag == &tag::kMath ||
                 (item.tag->is_link() && (foreign > 0 || !makes_way(*item.tag)))) {
        item.is(ItemKind::Start) ? ++foreign : --foreign;
      } else {
        if (item.tag->lines != Lines::None) add(' ');
        if (foreign == 0) tags_.push_back(&item);
      }
    }
  }

  void read_text(size_t item, bool may_link) {
    const std::string_view text = tree_.text_of(tree_.items.all()[item]);
    for (size_t at = 0; at < text.size();) {
      const auto [character, size] = decode_utf8(tail(text, at));
      text_ += meaning_of(character);
      letters_.push_back({{item, at}, may_link ? size : size_t{0}});
      at += size;
    }
  }

  void add(char stand_in) {
    text_ += stand_in;
    letters_.push_back({});
  }

  // mandoc's id for --no-vent is no, or no~2. One that .Tg chose freely stays.
  bool is_short_for_option(std::string_view id) const {
    constexpr size_t kLongestTerm = 1000;
    const std::string_view term = std::string_view(text_).substr(0, kLongestTerm);
    id = id.substr(0, id.find('~'));
    return !id.empty() && term.find(std::string("-").append(id)) != kNone;
  }

  void withhold_short_anchors() {
    for (Item* item : tags_) {
      Attribute* id = item->is(ItemKind::Start) ? item->attribute("id") : nullptr;
      if (makes_way(*item->tag)) item->presence = Presence::Withheld;
      if (id != nullptr && is_short_for_option(id->value)) id->presence = Presence::Withheld;
    }
  }

  void link_option(const OptionName& option) {
    const std::string_view id = ids_.take(arena_.copy(option.name));
    const Letter& last = letters_[option.end - 1];
    revision_.link(letters_[option.begin].place, {last.place.item, last.place.offset + last.size},
                   tag::kPermalink, {{"id", id}, {"href", arena_.join({"#", id})}});
  }

  Arena& arena_;
  Ids& ids_;
  Tree& tree_;
  Revision& revision_;
  std::string text_;
  RecordBuffer<Letter> letters_{arena_};  // one for each byte of text_
  std::vector<Item*> tags_;
};

// DocBook and AsciiDoc write an item as a paragraph and an indented block. Such a paragraph
// counts as a term if it starts with a hyphen.
bool is_term(const Tree& tree, size_t begin, size_t end) {
  const std::span<const Item> items = tree.items.all();
  if (items[end].tag == &tag::kDt) return true;
  const auto next = std::ranges::find_if(items.subspan(end + 1), [](const Item& item) {
    return !item.is(ItemKind::LineEnd) && !(item.is(ItemKind::End) && item.tag == &tag::kMoved);
  });
  if (next == items.end() || !next->is(ItemKind::Start) || next->tag != &tag::kIndented)
    return false;
  for (const Item& item : items.subspan(begin + 1, end - begin - 1)) {
    if (item.gap != Gap::None || (item.is_tag() && item.tag->lines != Lines::None)) return false;
    if (item.is_tag() || item.is(ItemKind::Room)) continue;
    if (!item.is(ItemKind::Text)) return false;
    if (item.begin != item.end) return tree.text_of(item).starts_with('-');
  }
  return false;
}

}  // namespace

void anchor_options(Arena& arena, Ids& ids, Tree& tree) {
  Revision revision(arena, tree);
  Term term(arena, ids, tree, revision);
  const std::span<const Item> items = tree.items.all();
  // The last <dt> or <p> that started. One that holds a list or a <div> is left to those in it.
  size_t open = kNone;
  for (size_t at = start_of_text(items); at < items.size(); ++at) {
    if (!items[at].is_tag() || items[at].tag->is_in_text()) continue;
    const Tag& tag = *items[at].tag;
    if (items[at].is(ItemKind::End)) {
      if (open == kNone || items[open].tag != &tag) continue;
      if (is_term(tree, open, at)) term.anchor(open, at);
      open = kNone;
    } else if (&tag == &tag::kDt || (tag.name == "p" && open == kNone)) {
      open = at;
    } else if (tag.name == "dl" || tag.name == "div") {
      open = kNone;
    }
  }
  revision.apply();
}

}  // namespace eqd::html
