#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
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
Attribute* make_attributes(Arena& arena, std::span<const Property> properties);

struct Part {
  std::span<const Item> items;
  std::string_view bytes;  // of its texts
  bool has_places;         // other than tab stops
};

// Takes the parts of a page in order. Elements may stay open from one part to the next.
class PartReader {
 public:
  virtual ~PartReader() = default;
  virtual void read(const Part& part) = 0;
};

// What describers build a page's tree with. It hands the tree on a section at a time, and a
// long section in parts, so a page of any size takes little memory.
class Page {
 public:
  Page(Arena& arena, PartReader& reader) : tree_(arena), reader_(reader) {}

  void start(const Tag& tag, Gap gap, Attribute* attributes = nullptr) {
    make_room([&] {
      return !tag.is_in_text() ? Seam::Block : tag.is_void ? Seam::Line : Seam::Word;
    });
    tree_.items.push_back(Item::start_of(tag, gap, attributes));
  }
  void end(const Tag& tag) {
    add(Item::end_of(tag));
    if (tag.content == Content::Section) hand_on();
  }

  // Adjacent texts become one item, with the gap as a space in it.
  void text(std::string_view text, Gap gap) {
    if (gap == Gap::FixedSpace || !ends_in_text()) return leaf(ItemKind::Text, gap, text);
    if (gap != Gap::None) tree_.bytes.push_back(' ');
    tree_.append(text);
    tree_.items.back().end = tree_.bytes.size();
  }
  // The same for roff text up to its first escape, in one pass. Returns the rest.
  [[gnu::always_inline]] std::string_view text_before_escape(std::string_view text, Gap gap) {
    const bool is_new = gap == Gap::FixedSpace || !ends_in_text();
    if (is_new) {
      make_room([] { return Seam::Word; });
      tree_.items.push_back({.gap = gap, .begin = tree_.bytes.size(), .end = tree_.bytes.size()});
    }
    char* out = tree_.bytes.room(text.size() + 1);
    if (!is_new && gap != Gap::None) *out++ = ' ';
    const char* end = text.data() + text.size();
    const char* escape =
        copy_until(text.data(), end, out, [](Chunk chunk) { return chunk.any_of<'\\'>(); });
    tree_.bytes.commit(out);
    tree_.items.back().end = tree_.bytes.size();
    return {escape, end};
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
    make_room([&] { return starts_line ? Seam::Line : Seam::Word; });
    tree_.items.push_back(
        {.kind = ItemKind::Origin, .fill = fill, .starts_line = starts_line, .begin = 0, .end = 0});
  }

  // Gives the reader what it has not had. If the reader throws, that part is not given again.
  void hand_on();

 private:
  // Each part is laid out on its own, so it ends before a block if it can, or else before a line.
  // The value is how many items it has before it ends at such a seam.
  enum class Seam : uint16_t { Block = 384, Line = 2048, Word = 8192 };

  bool ends_in_text() const {
    if (tree_.items.empty()) return false;
    const Item& last = tree_.items.back();
    return last.is(ItemKind::Text) && last.begin != last.end;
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
  PartReader& reader_;
  Fill last_origin_ = Fill::Filled;
  bool has_places_ = false;
};

}  // namespace eqd::html
