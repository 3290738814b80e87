#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/gaps.h"
#include "core/text/scan.h"
#include "out_html/setter/tab_stops.h"
#include "out_html/setter/tags.h"

// The element tree. It is stored flat, in document order, so that no pass needs to recurse:
//
//   <p>a <b>c</b></p>   is   Start p, Text "a", Start b after a space, Text "c", End b, End p
namespace eqd::html {

// Revising a page's links must not move its line breaks, so lines are measured as described.
enum class Presence : uint8_t {
  Described,
  Added,     // written, but takes no room on its line
  Withheld,  // takes its room, but is not written
};

// One of a list. The value is plain UTF-8.
struct Attribute {
  std::string_view name;
  std::string_view value;
  Attribute* next = nullptr;
  Presence presence = Presence::Described;
};

enum class ItemKind : uint8_t {
  Start,  // a void element has no End, nor has a paragraph before it is normalised
  End,
  Text,    // plain UTF-8, perhaps empty; a line may break at its spaces
  Markup,  // written as it is, with no break in it
  Room,    // the spaces that a motion makes; they are written as text, but part no term's words

  // Lines of the HTML's source, which in a <pre> are lines of the page
  LineEnd,    // ends the line, unless it is empty
  EmptyLine,  // ends the line, if it is empty
  Newline,    // ends it either way
  NoIndent,   // before text that starts a line in its first column

  // The normaliser turns these into elements and lines
  ParagraphEnd,
  VerticalSpace,  // a new paragraph, or in a <pre> an empty line
  Origin,         // how the input stood that the next items come from

  // Places, which set_in_columns() turns into elements and spaces
  Motion,      // by `columns`, to the left if they are negative
  MotionTo,    // that column of the line
  Indent,      // breaks the line, and moves each one from here on by `columns`
  NextIndent,  // the same for the next line alone
  TabStops,    // `stops` are in force from here on
};

// How a piece of input is set.
enum class Fill : uint8_t {
  Filled,
  Unfilled,           // in a <pre>
  UnfilledTillBlock,  // the same, but once a block has interrupted the <pre>, it gets no other
};

// A tag or a leaf of the tree.
struct Item {
  ItemKind kind = ItemKind::Text;
  Gap gap = Gap::None;                      // before a Start, Text or Markup
  Presence presence = Presence::Described;  // of a Start or End
  Fill fill = Fill::Filled;                 // of an Origin
  bool starts_line = false;                 // of an Origin
  union {
    const Tag* tag = nullptr;  // Start, End
    size_t begin;              // Text, Markup: a range of the tree's bytes
    int columns;
    const TabStops* stops;
  };
  union {
    Attribute* attributes = nullptr;  // Start
    size_t end;
  };

  static Item start_of(const Tag& tag, Gap gap = Gap::None, Attribute* attributes = nullptr) {
    return {.kind = ItemKind::Start, .gap = gap, .tag = &tag, .attributes = attributes};
  }
  static Item end_of(const Tag& tag) {
    return {.kind = ItemKind::End, .tag = &tag, .attributes = nullptr};
  }

  bool is(ItemKind wanted) const { return kind == wanted; }
  bool is_tag() const { return kind == ItemKind::Start || kind == ItemKind::End; }

  // For a Start.
  void add(Attribute& last) {
    Attribute** link = &attributes;
    while (*link != nullptr) link = &(*link)->next;
    *link = &last;
  }
  // For a Start. Null if it has no such attribute, or that is withheld.
  Attribute* attribute(std::string_view name) const {
    Attribute* each = attributes;
    while (each != nullptr && each->name != name) each = each->next;
    return each != nullptr && each->presence != Presence::Withheld ? each : nullptr;
  }
};

// A growing array that is emptied and used again. It is in the arena, to count as memory.
template <typename T>
class Store {
 public:
  explicit Store(Arena& arena) : arena_(&arena) {}

  // Where `count` more may be written, and two chunks of bytes past them; commit() keeps them.
  T* room(size_t count) {
    if (!has_room(count)) [[unlikely]] {
      grow(count);
    }
    return end_;
  }
  void commit(T* end) { end_ = end; }
  bool has_room(size_t count) const { return count <= static_cast<size_t>(limit_ - end_); }
  bool is_full() const { return end_ == limit_; }
  void push_back(const T& item) {
    if (is_full()) [[unlikely]] {
      grow(1);
    }
    *end_++ = item;
  }
  void clear() { end_ = begin_; }

  size_t size() const { return static_cast<size_t>(end_ - begin_); }
  // Without the division that size() takes.
  bool has_fewer_than(size_t count) const {
    return reinterpret_cast<uintptr_t>(end_) - reinterpret_cast<uintptr_t>(begin_) <
           count * sizeof(T);
  }
  bool empty() const { return end_ == begin_; }
  T& back() const { return end_[-1]; }
  std::span<T> all() const { return {begin_, end_}; }

 private:
  [[gnu::noinline]] void grow(size_t count) {
    constexpr size_t kFirstBytes = size_t{12} << 10;
    const size_t used = size();
    const size_t capacity = std::max({used + count, 2 * used, kFirstBytes / sizeof(T)});
    T* grown = reinterpret_cast<T*>(arena_->allocate(capacity * sizeof(T) + 2 * kChunkBytes));
    if (used > 0) std::memcpy(static_cast<void*>(grown), begin_, used * sizeof(T));
    begin_ = grown;
    end_ = grown + used;
    limit_ = grown + capacity;
  }

  Arena* arena_;
  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

// A page or a part of one. It has the same three ways in as the Serialiser.
struct Tree {
  explicit Tree(Arena& arena) : items(arena), bytes(arena) {}

  void start(const Tag& tag, Gap gap, Attribute* attributes) {
    items.push_back(Item::start_of(tag, gap, attributes));
  }
  void end(const Tag& tag) { items.push_back(Item::end_of(tag)); }
  void leaf(ItemKind kind, Gap gap = Gap::None, std::string_view text = {}) {
    const size_t begin = bytes.size();
    append(text);
    items.push_back({.kind = kind, .gap = gap, .begin = begin, .end = begin + text.size()});
  }

  void clear() {
    items.clear();
    bytes.clear();
  }

  void append(std::string_view text) {
    if (text.empty()) return;
    bytes.commit(copy_with_slack(text, bytes.room(text.size())));
  }
  // For a leaf.
  std::string_view text_of(const Item& item) const {
    return {bytes.all().data() + item.begin, item.end - item.begin};
  }

  Store<Item> items;
  Store<char> bytes;
};

}  // namespace eqd::html
