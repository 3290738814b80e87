#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// An attribute as a describer gives it: plain UTF-8 that lasts as long as the page does.
// One with no value is left out.
struct Property {
  std::string_view name;
  std::optional<std::string_view> value;
};
using Properties = std::initializer_list<Property>;

// The list of those that have a value, or null.
[[gnu::always_inline]] inline Attribute* make_attributes(Arena& arena,
                                                         std::span<const Property> properties) {
  Attribute* first = nullptr;
  for (size_t i = properties.size(); i-- > 0;) {
    const auto& [name, value] = properties[i];
    if (value) first = &arena.make<Attribute>(name, *value, first);
  }
  return first;
}

struct PagePart {
  std::span<const Item> items;
  std::string_view bytes;  // of its texts
  bool has_places;         // other than tab stops
};

class Setter;

// What describers build a page's tree with. It hands the tree on a section at a time, and a
// long section in parts, so a page of any size takes little memory.
class PageBuilder {
 public:
  PageBuilder(Arena& arena, Setter& setter, bool has_terms)
      : tree_(arena), setter_(setter), has_terms_(has_terms), needs_origins_(has_terms) {}

  void start(const Tag& tag, Gap gap, Attribute* attributes = nullptr) {
    make_room([&] {
      return !tag.is_in_text() ? Seam::Block : tag.is_void ? Seam::Line : Seam::Word;
    });
    tree_.items.push_back(Item::start_of(tag, gap, attributes));
  }
  void end(const Tag& tag) {
    add(Item::end_of(tag));
    if (tag.content == ContentModel::Section) hand_on();
  }

  // Adjacent texts become one item, with the gap as a space in it.
  void text(std::string_view text, Gap gap) {
    if (starts_text(gap)) return leaf(ItemKind::Text, gap, text);
    if (gap != Gap::None) tree_.bytes.push_back(' ');
    tree_.append(text);
    tree_.items.back().end = tree_.bytes.size();
  }
  // The same for roff text up to its first escape, in one pass. Returns the rest.
  [[gnu::always_inline]] std::string_view text_before_escape(std::string_view text, Gap gap,
                                                             Padding padding) {
    if (!has_room_for(text)) [[unlikely]]
      make_room_for(text, gap);
    return text_in_room(text, gap, padding);
  }
  // The two steps of that, for a caller that has another way to go if there is no room.
  bool has_room_for(std::string_view text) const {
    return !tree_.items.is_full() && tree_.items.has_fewer_than(static_cast<size_t>(Seam::Word)) &&
           tree_.bytes.has_room(text.size() + 1);
  }
  [[gnu::always_inline]] std::string_view text_in_room(std::string_view text, Gap gap,
                                                       Padding padding) {
    const char* rest = text.data();
    const char* end = rest + text.size();
    const auto backslashes = [](Chunk chunk) { return chunk.any_of<'\\'>(); };
    add_in_room(gap, [&](char*& out) { rest = copy_until(rest, end, out, backslashes, padding); });
    return {rest, end};
  }
  // For a sign, such as a macro supplies. Ask has_room_for() first.
  [[gnu::always_inline]] void sign_in_room(char sign, Gap gap) {
    add_in_room(gap, [&](char*& out) { *out++ = sign; });
  }
  void markup(std::string_view start, std::string_view rest) {
    leaf(ItemKind::Markup, Gap::None, start);
    tree_.append(rest);
    tree_.items.back().end = tree_.bytes.size();
  }
  void leaf(ItemKind kind, Gap gap = Gap::None, std::string_view text = {}) {
    make_room([&] {
      return kind == ItemKind::VerticalSpace && last_origin_ == Fill::Filled ? Seam::Block
                                                                             : Seam::Word;
    });
    tree_.leaf(kind, gap, text);
  }
  void place(ItemKind kind, int columns) {
    add({.kind = kind, .columns = columns, .end = 0});
    has_places_ = true;
  }
  void set_tab_stops(const TabStops& stops) {
    add({.kind = ItemKind::TabStops, .stops = &stops, .end = 0});
  }

  // Filled input is the rule, and needs an item only after other input.
  void origin(Fill fill, bool starts_line) {
    if (fill == Fill::Filled && last_origin_ == Fill::Filled) return;
    last_origin_ = fill;
    needs_origins_ = has_terms_ || fill != Fill::Filled;
    make_room([&] { return starts_line ? Seam::Line : Seam::Word; });
    tree_.items.push_back(
        {.kind = ItemKind::Origin, .fill = fill, .starts_line = starts_line, .begin = 0, .end = 0});
  }

  // Whether a describer has to stop at each node, to give its origin and mark its terms.
  bool needs_origins() const { return needs_origins_; }

  // Gives the setter what it has not had. If the setter throws, that part is not given again.
  void hand_on();

 private:
  // Each part is laid out on its own, so it ends before a block if it can, or else before a line.
  // The value is how many items it has before it ends at such a seam.
  enum class Seam : uint16_t { Block = 384, Line = 2048, Word = 8192 };

  bool starts_text(Gap gap) const {
    if (gap == Gap::FixedSpace || tree_.items.empty()) return true;
    const Item& last = tree_.items.back();
    return !last.is(ItemKind::Text) || last.begin == last.end;
  }
  void make_room_for(std::string_view text, Gap gap);
  template <typename Write>
  [[gnu::always_inline]] void add_in_room(Gap gap, Write write) {
    const std::span<char> bytes = tree_.bytes.all();
    char* out = bytes.data() + bytes.size();
    Item* item = std::to_address(tree_.items.all().end());
    if (starts_text(gap)) {
      *item = {.gap = gap, .begin = bytes.size(), .end = 0};
      tree_.items.commit(item + 1);
    } else {
      --item;
      *out = ' ';
      out += gap != Gap::None ? 1 : 0;
    }
    write(out);
    tree_.bytes.commit(out);
    item->end = static_cast<size_t>(out - bytes.data());
  }
  template <typename SeamHere>
  void make_room(SeamHere seam) {
    if (tree_.items.has_fewer_than(static_cast<size_t>(Seam::Block))) [[likely]] {
      return;
    }
    if (!tree_.items.has_fewer_than(static_cast<size_t>(seam()))) hand_on();
  }
  void add(const Item& item) {
    make_room([] { return Seam::Word; });
    tree_.items.push_back(item);
  }

  Tree tree_;
  Setter& setter_;
  Fill last_origin_ = Fill::Filled;
  bool has_places_ = false;
  bool has_terms_;
  bool needs_origins_;
};

}  // namespace eqd::html
